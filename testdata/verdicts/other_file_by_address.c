// Another file runs, though no call names it, and it can name the variable.
void elsewhere(void);
int level;

int main(void) {
    char pair[2];
    void (*call)(void) = elsewhere;
    pair[level] = 0; // SAFE
    call();
    pair[level] = 0; // OPEN
}
