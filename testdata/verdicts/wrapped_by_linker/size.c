int size(void) { return 1; }
