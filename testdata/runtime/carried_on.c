// The flaws of carried.c that are in another file.
char *exported(char *p);

char replaced(const char *p) { return p[4]; } // FAILS replaced bounds

char from_elsewhere(char *p) { return exported(p)[4]; } // FAILS exported bounds
