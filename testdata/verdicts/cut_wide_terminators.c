// A wide terminator counts only if all its bytes are in the buffer.
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

wchar_t shared[2];

size_t shrunk(int cut) {
  wchar_t *w = malloc(3 * sizeof *w);
  if (!w) return 0;
  wcscpy(w, L"a");
  if (cut && (w = realloc(w, 2 * sizeof *w - 1))) return wcslen(w); // OPEN
  if (w && (w = realloc(w, 2 * sizeof *w))) return wcslen(w);       // SAFE
  return 0;
}

size_t member(int cleared) {
  struct { char first[sizeof(wchar_t) + 1], rest[2 * sizeof(wchar_t) - 1]; } s;
  wchar_t *all = (wchar_t *)&s, *part = (wchar_t *)s.first;
  all[0] = L'a';
  if (cleared) {
    memset(all + 1, 0, 2 * sizeof *all);
    return wcslen((wchar_t *)s.first); // OPEN
  }
  all[1] = 0;
  return wcslen(part); // OPEN
}

// The caller may pass the bytes of the wide string, and another letter has other zeros in it.
void as_bytes(const char *s) {
  char b[4];
  shared[0] = 0x01010101;
  shared[1] = 0;
  if (wcslen(shared) != 1 || strlen(s) != 4) return;
  shared[0] = 1;
  b[strlen(s) - 2] = 0; // OPEN
}
