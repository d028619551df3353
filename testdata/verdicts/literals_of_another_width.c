// A literal ends in a terminator only for a function that reads characters of its width.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

int main(int argc, char **argv) {
  wchar_t wide[4];
  switch (argc) {
    case 1: return printf("%ls", "abc"); // OPEN
    case 2: return fputws((const wchar_t *)"abc", stdout); // OPEN
    case 3: return wcslen((const wchar_t *)u"abc"); // OPEN
    case 4: return mbstowcs(wide, "abcd", 5); // OPEN
    case 5: return mbstowcs(wide, "abc", 5); // SAFE
    case 6: return wcscpy(wide, L"abc") != NULL; // SAFE
    default: return printf("%ls %s", L"abc", argv[0]); // SAFE
  }
}
