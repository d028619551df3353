int size(void) { return 4; }
