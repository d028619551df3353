// Without the header that declares it, a name is not the system's.
void err(int line, char *text, ...);

int main(int argc, char **argv) {
    char few[2];
    err(1, "it returns");
    few[argc] = 0; // OPEN
    return 0;
}
