int main(void) {
  char s[20];
  for (int i = 0; i < 10; i++) {
    int j = 2 * i;
    s[j] = 'a';
  }
  return 0;
}
