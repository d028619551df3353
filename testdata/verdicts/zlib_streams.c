#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

static unsigned char text[64], packed[64];

static void supply(z_stream *z) {
  z->next_in = text;
  z->avail_in = sizeof text;
  z->next_out = packed;
  z->avail_out = sizeof packed;
}

static void deflating(int trap) {
  z_stream z = {0}, copy;
  if (deflateInit(&z, 6) != Z_OK) return;
  supply(&z);
  if (trap == 0) {
    int status = deflate(&z, Z_FINISH); // SAFE
    assert(status != Z_STREAM_ERROR); // SAFE
    assert(z.avail_out == 0 || status == Z_STREAM_END); // SAFE
    assert(z.total_out + z.avail_out == sizeof packed); // SAFE
    assert(z.zalloc != Z_NULL); // SAFE
    assert(status == Z_STREAM_END); // OPEN
  } else if (trap == 1) {
    copy = z;
    assert(deflate(&copy, Z_FINISH) != Z_STREAM_ERROR); // OPEN
  } else if (trap == 2) {
    deflateEnd(&z);
    assert(deflate(&z, Z_FINISH) != Z_STREAM_ERROR); // OPEN
  } else if (trap == 3) {
    deflate(&z, Z_FINISH);
    assert(deflate(&z, Z_NO_FLUSH) != Z_STREAM_ERROR); // OPEN
  } else if (trap == 4) {
    deflate(&z, Z_FINISH);
    supply(&z);
    deflate(&z, Z_FINISH);
    assert(z.avail_in == 0 || z.avail_out == 0); // OPEN
  } else if (trap == 5) {
    deflate(&z, Z_FINISH);
    assert(deflateReset(&z) == Z_OK); // SAFE
    assert(deflate(&z, Z_NO_FLUSH) != Z_STREAM_ERROR); // SAFE
    assert(deflateEnd(&z) == Z_OK); // OPEN
  } else if (trap == 6) {
    assert(inflate(&z, Z_NO_FLUSH) != Z_STREAM_ERROR); // OPEN
  } else if (trap == 7) {
    assert(deflate(&z, Z_TREES) != Z_STREAM_ERROR); // OPEN
  } else if (trap == 8) {
    z.next_out = Z_NULL;
    assert(deflate(&z, Z_FINISH) != Z_STREAM_ERROR); // OPEN
  } else if (trap == 9) {
    z.zfree = Z_NULL;
    assert(deflateEnd(&z) != Z_STREAM_ERROR); // OPEN
  } else {
    z.avail_out++;
    deflate(&z, Z_FINISH); // OPEN
  }
}

static void inflating(int trap) {
  z_stream z = {0};
  int started = inflateInit(&z);
  supply(&z);
  if (trap == 0) {
    assert(inflate(&z, Z_NO_FLUSH) != Z_STREAM_ERROR); // OPEN
  } else if (started != Z_OK) {
    return;
  } else if (trap == 1) {
    if (inflate(&z, Z_NO_FLUSH) == Z_DATA_ERROR)
      puts(z.msg); // SAFE
    assert(inflateEnd(&z) == Z_OK); // SAFE
  } else if (trap == 2) {
    inflate(&z, Z_NO_FLUSH);
    z.msg = Z_NULL;
    if (inflate(&z, Z_NO_FLUSH) == Z_DATA_ERROR)
      puts(z.msg); // OPEN
  } else if (trap == 3) {
    inflateSync(&z); // SAFE
    assert(inflate(&z, Z_NO_FLUSH) != Z_STREAM_ERROR); // OPEN
  } else if (trap == 4) {
    inflate(&z, Z_NO_FLUSH);
    assert(z.total_in + z.avail_in == sizeof text); // OPEN
  } else if (trap == 5) {
    while (z.total_out < sizeof packed) {
      z.avail_out = 1;
      if (inflate(&z, Z_NO_FLUSH) != Z_OK) break; // SAFE
    }
  } else {
    while (z.total_out <= sizeof packed) {
      z.avail_out = 1;
      if (inflate(&z, Z_NO_FLUSH) != Z_OK) break; // OPEN
    }
  }
}

// The second stream is made where the first was, and the first is then one of many.
static void in_turns(void) {
  z_stream *streams[2];
  for (int i = 0; i < 2; i++) {
    streams[i] = calloc(1, sizeof(z_stream));
    if (!streams[i] || deflateInit(streams[i], 6) != Z_OK) return;
  }
  supply(streams[0]);
  deflate(streams[0], Z_FINISH);
  assert(deflate(streams[0], Z_NO_FLUSH) != Z_STREAM_ERROR); // OPEN
}

static void moved(void) {
  z_stream *z = calloc(1, sizeof *z);
  if (!z || deflateInit(z, 6) != Z_OK) return;
  z = realloc(z, 4096 * sizeof *z);
  if (z) assert(deflateReset(z) == Z_OK); // OPEN
}

int main(int argc, char **argv) {
  int trap = getchar();
  fread(text, 1, sizeof text, stdin);
  if (argc == 1) deflating(trap);
  else if (argc == 2) inflating(trap);
  else if (argc == 3) in_turns();
  else moved();
  return 0;
}
