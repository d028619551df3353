extern long counter; // ASSUMES counter is used only as its definition allows
extern char constant[4], code[4];
void takes_long(int i), takes_double(int first, int second);
long gives_int(void);
int old_style();

int main(int argc, char **argv) {
  char b[4];
  b[old_style('a', b) - 'a'] = 0; // SAFE
  if (argc == 2) constant[0] = 0; // OPEN
  if (argc == 3) code[0] = 0;     // OPEN
  if (argc == 4) takes_long(-1);
  if (argc == 5) takes_double(4, 1);
  if (argc == 6) b[gives_int() + 1] = 0; // OPEN
  if (argc == 7) counter = 0;
}
