#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void split(void) {
  char line[80], *fields[80];
  int count = 0;
  if (!fgets(line, sizeof line, stdin)) return;
  for (int i = 0; line[i]; i++) { // SAFE
    if (line[i] != ',') continue;
    line[i] = 0;
    fields[count++] = &line[i + 1]; // SAFE
  }
  while (count--) puts(fields[count]); // SAFE
}

static void split_in_place(char *text) {
  for (int i = 0; text[i]; i++) if (text[i] == ',') text[i] = 0; // SAFE
}

static void drop_blanks(const char *given) {
  char text[50];
  snprintf(text, sizeof text, "%s", given);
  for (int i = 0; text[i];) {
    if (text[i] != ' ') i++;
    else for (int j = i; text[j]; j++) text[j] = text[j + 1]; // SAFE
  }
}

static void over_the_end(char *text) {
  for (int i = 0; text[i]; i++) if (text[i] == ',') text[i] = 0, text[i + 1] = 'x'; // OPEN
}

static void over_the_end_of_an_array(void) {
  char text[4] = "ab,";
  for (int i = 0; text[i]; i++) if (text[i] == ',') text[i] = 0, text[i + 1] = 'x'; // OPEN
}

int main(int argc, char **argv) {
  switch (rand()) {
  case 0: split(); break;
  case 1: split_in_place(argv[0]); break;
  case 2: drop_blanks(argv[0]); break;
  case 3: over_the_end(argv[0]); break;
  case 4: over_the_end_of_an_array(); break;
  }
}
