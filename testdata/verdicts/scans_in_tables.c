#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct node { struct node *next; char *name; };

static void each_letter(int count, char **words) {
  for (int i = 0; i < count; i++)
    for (int j = 0; words[i][j]; j++) putchar(words[i][j]); // SAFE
}

static void common_start(char **words) {
  int n = 0;
  while (n < 9 && words[0][n] && words[0][n] == words[1][n]) n++; // SAFE
}

static void left_in_the_body(char **words) {
  for (int j = 0;; j++) {
    char c = words[1][j]; // SAFE
    if (!c) break;
  }
}

static void rows(void) {
  char lines[10][40];
  int count = 0;
  while (count < 10 && fgets(lines[count], sizeof lines[count], stdin)) count++;
  for (int i = 0; i < count; i++)
    for (int j = 0; lines[i][j]; j++) putchar(lines[i][j]); // SAFE
}

static void nodes(int count, char **words) {
  struct node *head = NULL;
  for (int i = 0; i < count; i++) {
    struct node *made = malloc(sizeof *made);
    if (!made || !(made->name = strdup(words[i]))) return;
    made->next = head;
    head = made;
  }
  for (struct node *at = head; at; at = at->next)
    for (int j = 0; at->name[j]; j++) putchar(at->name[j]); // SAFE
}

static void replaced(char **words) {
  for (int j = 0; words[0][j]; j++) words[0] = words[1]; // OPEN
}

static void other_word(char **words) {
  for (int i = 0, j = 0; words[i][j]; j++) i = 1; // OPEN
}

static void in_twos(char **words) {
  for (int j = 0; words[0][j]; j += 2) {} // OPEN
}

static void counted_once(char **words) {
  char one[1];
  int rounds = 0;
  while (rounds++, words[0][0] && rounds < 0) {}
  one[rounds - 1] = 0; // SAFE
}

int main(int argc, char **argv) {
  if (argc < 3) return 1;
  switch (rand()) {
  case 0: each_letter(argc, argv); break;
  case 1: common_start(argv); break;
  case 2: left_in_the_body(argv); break;
  case 3: rows(); break;
  case 4: nodes(argc, argv); break;
  case 5: replaced(argv); break;
  case 6: other_word(argv); break;
  case 7: in_twos(argv); break;
  case 8: counted_once(argv); break;
  }
}
