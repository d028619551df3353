int main(void) {
  char s[10];
  char *p = s + 7;
  p[5] = 'a';
  return 0;
}
