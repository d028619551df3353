int puts(const char *text) { return 0; }
