int size(void) { return 4; }
int other(void) { return 4; }

inline int emitted(void) { return 3; }
extern int emitted(void);
