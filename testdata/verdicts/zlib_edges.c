// zlib's messages are constants, and it trusts the numbers and blocks that it is given.
#include <stdlib.h>
#include <zlib.h>

static void *too_little(void *opaque, unsigned count, unsigned size) { return malloc(count); }
static void give_back(void *opaque, void *block) {}

int main(int argc, char **argv) {
    z_stream z = {0}, *gone;
    unsigned char in[4] = "abc", out[9];
    uLongf size = 0;
    gzFile file;
    if (argc == 1 && inflateInit(&z) == Z_OK) {
        z.next_in = in;
        z.avail_in = sizeof in;
        z.next_out = out;
        z.avail_out = sizeof out;
        if (inflate(&z, Z_NO_FLUSH) != Z_DATA_ERROR) return 0;
        out[0] = z.msg[0]; // SAFE
        z.msg[0] = 0; // OPEN
    } else if (argc == 2) {
        *(char *)zlibVersion() = 0; // OPEN
    } else if (argc == 3 && (file = gzopen(argv[0], "r"))) {
        *(char *)gzerror(file, NULL) = 0; // OPEN
    } else if (argc == 4) {
        zError(Z_BUF_ERROR); // SAFE
        zError(argc); // OPEN
    } else if (argc == 5 && (gone = calloc(1, sizeof *gone))) {
        deflateBound(gone, 1); // SAFE
        free(gone);
        deflateBound(gone, 1); // ERROR
    } else if (argc == 6) {
        z_stream own = {.zalloc = too_little, .zfree = give_back};
        deflateInit(&own, 1); // UNPROVED
    } else if (argc == 7) {
        uncompress(NULL, &size, in, sizeof in); // SAFE
        size = 1;
        uncompress(NULL, &size, in, sizeof in); // OPEN
    } else if (argc == 8) {
        out[deflateEnd(NULL) - Z_STREAM_ERROR] = 0; // SAFE
        out[inflate(NULL, Z_NO_FLUSH) - Z_STREAM_ERROR] = 0; // SAFE
        out[inflateEnd(NULL)] = 0; // ERROR
    } else if (argc == 9) {
        gone = calloc(1, sizeof *gone);
        if (deflateInit(gone, 1) == Z_OK) gone->avail_in = 0; // SAFE
        deflateEnd(gone); // SAFE
        gone->avail_in = 0; // OPEN
    }
    return 0;
}
