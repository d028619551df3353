int main(void) {
  char s[10];
  for (int i = 0; i <= 15; i++)
    s[i] = 'a';
  return 0;
}
