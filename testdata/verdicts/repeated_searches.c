// A search that is repeated gives the same result, unless an argument or the text has changed.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void edit(char *);

static void unchanged(char *s) {
  char field[8];
  puts(strrchr(s, '/') ? strrchr(s, '/') + 1 : s);  // SAFE
  if (strstr(s, "://")) puts(strstr(s, "://") + 3); // SAFE
  if (strcspn(s, ",") < sizeof field) field[strcspn(s, ",")] = 0; // SAFE
  if (getenv("HOME")) puts(getenv("HOME")); // SAFE
  if (strchr(s, '\n')) *strchr(s, '\n') = 0; // SAFE
}

static void another_question(char *s, int c, int trap) {
  if (trap == 0 && strchr(s, 'a')) puts(strchr(s, 'b'));      // OPEN
  if (trap == 1 && strchr(s, c++)) puts(strchr(s, c));        // OPEN
  if (trap == 2 && strchr(s, 'a')) puts(strchr(s + 1, 'a'));  // OPEN
  if (trap == 3 && strstr(s, "a")) puts(strstr(s, "b"));      // OPEN
  if (trap == 4 && getenv("HOME")) puts(getenv("PATH"));      // OPEN
  if (trap == 5 && strchrnul(s, 'a')) puts(strchr(s, 'a'));   // OPEN
  if (trap == 6 && *s && strchr(s++, 'a')) puts(strchr(s, 'a')); // OPEN
}

static void another_text(char *s, int trap) {
  char set[] = "a", *alias = s, *found = strchr(s, 'a');
  if (!found) return;
  if (trap == 0) {
    *found = 'b';
    puts(strchr(s, 'a')); // OPEN
  } else if (trap == 1) {
    for (int i = 0; i < 2; i++) {
      puts(strchr(s, 'a')); // OPEN
      *alias = 'b';
    }
  } else if (trap == 2 && strpbrk(s, set)) {
    set[0] = 'b';
    puts(strpbrk(s, set)); // OPEN
  } else if (trap == 3 && memchr(s, 'a', 1)) {
    edit(s);
    if (!memchr(s, 'a', 1)) set[2] = 0; // OPEN
  } else if (trap == 4 && getenv("HOME")) {
    edit(NULL);
    puts(getenv("HOME")); // OPEN
  }
}

static void written_before_the_end(void) {
  char text[] = "..ab";
  if (!strchr(text + 1, 'b')) return;
  text[3] = 'c';
  puts(strchr(text + 1, 'b')); // OPEN
}

int main(int argc, char **argv) {
  char line[40];
  if (!fgets(line, sizeof line, stdin)) return 0;
  if (argc == 1) unchanged(line);
  else if (argc == 2) another_question(line, getchar(), getchar());
  else if (argc == 3) another_text(line, getchar());
  else written_before_the_end();
  return 0;
}
