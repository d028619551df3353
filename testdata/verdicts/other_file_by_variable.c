// Another file's pointer may point to this one's variable.
extern int *target;
int level;

int main(void) {
    char pair[2];
    *target = 5;
    pair[level] = 0; // OPEN
}
