#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char *by_position(int count, char **words) {
  size_t total = 1, at = 0;
  for (int i = 0; i < count; i++) total += strlen(words[i]);
  char *all = malloc(total);
  if (!all) return NULL;
  for (int i = 0; i < count; i++) {
    size_t length = strlen(words[i]);
    memcpy(all + at, words[i], length); // UNPROVED
    at += length;
  }
  all[at] = 0; // UNPROVED
  return all;
}

static char *by_appending(int count, char **words) {
  size_t total = 1;
  for (int i = 0; i < count; i++) total += strlen(words[i]) + 1;
  char *all = malloc(total);
  if (!all) return NULL;
  all[0] = 0; // UNPROVED
  for (int i = 0; i < count; i++) {
    strcat(all, words[i]); // UNPROVED
    strcat(all, " "); // UNPROVED
  }
  return all;
}

static char *quoted(const char *text) {
  size_t quotes = 0;
  for (const char *p = text; *p; p++)
    if (*p == '"') quotes++;
  char *all = malloc(strlen(text) + quotes + 1), *out = all;
  if (!all) return NULL;
  for (const char *p = text; *p; p++) {
    if (*p == '"') *out++ = '\\'; // UNPROVED
    *out++ = *p; // UNPROVED
  }
  return all;
}

// The room is not what the first loop added up.
static void fixed(int count, char **words) {
  char all[64] = "";
  size_t total = 0;
  for (int i = 0; i < count; i++) total += strlen(words[i]);
  for (int i = 0; i < count; i++) strcat(all, words[i]); // WARNING
  printf("%zu\n", total);
}

// Even steps are related, so the missing byte shows.
static char *counted(const char *text, int spare) {
  size_t length = 0, at = 0;
  while (text[length]) length++;
  char *fits = malloc(length + 1), *shorter = malloc(length);
  if (!fits || !shorter) return NULL;
  for (size_t i = 0; i < length; i++)
    if (text[i] != ' ') fits[at++] = text[i]; // SAFE
  fits[at] = 0; // SAFE
  shorter[at] = 0; // WARNING
  return spare ? fits : shorter;
}

// No second loop is involved.
static void one_short(int count, char **words) {
  size_t total = 0;
  for (int i = 0; i < count; i++) total += strlen(words[i]);
  char *all = malloc(total);
  if (all && count > 1) all[0] = 0; // WARNING
  if (all) all[total] = 0; // FINDING
}

int main(int argc, char **argv) {
  int which = getchar();
  if (which == 0) free(by_position(argc, argv));
  else if (which == 1) free(by_appending(argc, argv));
  else if (which == 2) free(quoted(argv[0]));
  else if (which == 3) fixed(argc, argv);
  else if (which == 4) free(counted(argv[0], argc & 1));
  else one_short(argc, argv);
  return 0;
}
