// A value that is narrowed stays so when it is widened again.
int main(int argc, char **argv) {
    char table[300];
    int n = argc & 1 ? 256 : 257;
    table[(long)(unsigned char)n + 298] = 0; // SAFE
    table[(long)(unsigned char)n - 1] = 0; // OPEN
    return 0;
}
