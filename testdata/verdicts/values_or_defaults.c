#include <stdio.h>
#include <string.h>

struct pair { const char *key, *value; };

static int split(char *rest, struct pair *out, int most, int skipped) {
  int count = 0;
  for (char *item; (item = strsep(&rest, "&")) != NULL;) {
    if (!*item) continue;
    if (count >= most) break;
    char *sign = strchr(item, '=');
    if (sign) *sign = 0;
    out[count++] = (struct pair){item, sign ? sign + skipped : ""};
  }
  return count;
}

static void behind_the_sign(const char *query) {
  struct pair pairs[4];
  char text[64];
  snprintf(text, sizeof text, "%s", query);
  int count = split(text, pairs, 4, 1);
  for (int i = 0; i < count; i++) puts(pairs[i].value); // SAFE
}

static void one_further(const char *query) {
  struct pair pairs[4];
  char text[64];
  snprintf(text, sizeof text, "%s", query);
  int count = split(text, pairs, 4, 2);
  for (int i = 0; i < count; i++) puts(pairs[i].value); // OPEN
}

int main(int argc, char **argv) {
  if (argc == 2) behind_the_sign(argv[1]);
  if (argc == 3) one_further(argv[1]);
}
