#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

static unsigned char input[100], window[32768], small[1024];

static unsigned refill(void *from, unsigned char **start) {
  *start = from; // SAFE
  return fread(from, 1, sizeof input, stdin); // SAFE
}

static unsigned overstate(void *from, unsigned char **start) {
  *start = from;
  return fread(from, 1, sizeof input, stdin) + 1;
}

static unsigned lend_local(void *from, unsigned char **start) {
  unsigned char own[8];
  *start = own;
  return fread(own, 1, sizeof own, stdin);
}

static int drain(void *total, unsigned char *bytes, unsigned count) {
  *(long *)total += bytes[count - 1]; // SAFE
  return fwrite(bytes, 1, count, stdout) != count; // SAFE
}

static int collect(void *to, unsigned char *bytes, unsigned count) {
  memcpy(to, bytes, count); // OPEN
  return 0;
}

static int release(void *block, unsigned char *bytes, unsigned count) {
  free(block); // OPEN
  return 0;
}

static int discard(void *nothing, unsigned char *bytes, unsigned count) {
  return 0;
}

int main(int argc, char **argv) {
  z_stream z = {0};
  long total = 0;
  if (argc == 1) {
    if (inflateBackInit(&z, 15, small) == Z_OK)
      inflateBack(&z, refill, input, discard, NULL); // OPEN
    return 0;
  }
  if (inflateBackInit(&z, 15, window) != Z_OK) return 1;
  if (argc == 2) {
    int status = inflateBack(&z, refill, input, drain, &total); // SAFE
    if (status == Z_DATA_ERROR)
      puts(z.msg); // SAFE
    if (status == Z_STREAM_END && z.avail_in > 0)
      return z.next_in[z.avail_in - 1]; // SAFE
    return z.next_in[0]; // OPEN
  } else if (argc == 3) {
    inflateBack(&z, overstate, input, discard, NULL); // OPEN
  } else if (argc == 4) {
    inflateBack(&z, lend_local, NULL, discard, NULL); // OPEN
  } else if (argc == 5) {
    inflateBack(&z, refill, input, collect, small);
  } else if (argc == 6) {
    char *block = calloc(1, 1);
    if (!block || *block) return 1;
    inflateBack(&z, refill, input, release, block);
    return *block; // OPEN
  } else if (argc == 7) {
    strcpy((char *)window, "short");
    inflateBack(&z, refill, input, discard, NULL);
    strcpy((char *)small, (char *)window); // OPEN
  } else if (argc == 8) {
    z.next_in = input + 1;
    z.avail_in = sizeof input;
    inflateBack(&z, refill, input, discard, NULL); // OPEN
  } else {
    inflateBack(&z, refill, input, drain, &total);
    return small[total]; // OPEN
  }
  return 0;
}
