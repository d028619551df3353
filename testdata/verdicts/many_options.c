#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static char *title, *author;

int main(int argc, char **argv) {
  const char *in = NULL, *out = NULL, *log = NULL, *home = NULL, *unset;
  int letter, width = 0;
  while ((letter = getopt(argc, argv, "W:i:o:l:h:t:a:uvw")) != -1) {
    switch (letter) {
      case 'W': width = atoi(optarg); break; // SAFE
      case 'i': in = optarg; break;
      case 'o': out = optarg; break;
      case 'l': log = optarg; break;
      case 'h': home = optarg; break;
      case 't': title = strdup(optarg); break;  // SAFE
      case 'a': author = strdup(optarg); break; // SAFE
      case 'u': return unset + 1 != 0;          // FINDING
      case 'v': return atoi(optarg);            // FINDING
      default: return 1;
    }
  }
  if (!home) home = getenv("HOME");
  if (in) puts(in);                     // SAFE
  if (out) puts(out);                   // SAFE
  if (home) puts(home);                 // SAFE
  if (title) puts(title);               // SAFE
  if (author) puts(author);             // SAFE
  if (width == 1) return log + 1 != 0;  // FINDING
  if (width == 2) return *in;           // FINDING
  return 0;
}
