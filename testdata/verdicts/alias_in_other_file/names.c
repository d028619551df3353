int first = 1;
extern int second __attribute__((alias("first")));
