#include <stdio.h>
#include <string.h>

int main(int argc, char **argv) {
  char large[64], small[4], *text;
  size_t size;
  if (argc == 2) {
    FILE *f = fmemopen(large, sizeof large, "w");
    if (!f) return 0;
    large[0] = 0;
    fputs(argv[1], f);
    fclose(f);
    strcpy(small, large); // OPEN
  } else {
    FILE *f = open_memstream(&text, &size);
    if (!f) return 0;
    text = NULL;
    fclose(f);
    puts(text); // UNPROVED
  }
  return 0;
}
