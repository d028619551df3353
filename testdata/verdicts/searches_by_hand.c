static int find(const char *text, const char *word) {
  for (int i = 0; text[i]; i++) {
    int j = 0;
    while (word[j] && text[i + j] == word[j]) j++; // SAFE
    if (!word[j]) return i;
  }
  return -1;
}

static int find_without_end(const char *text, const char *word) {
  for (int i = 0; text[i]; i++) {
    int j = 0;
    while (word[j] && (word[j] == '?' || text[i + j] == word[j])) j++; // OPEN
    if (!word[j]) return i;
  }
  return -1;
}

int main(int argc, char **argv) {
  if (argc == 3) return find(argv[1], argv[2]);
  return argc > 3 && find_without_end(argv[1], argv[2]);
}
