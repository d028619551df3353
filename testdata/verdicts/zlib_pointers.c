// zlib follows a stream's state, and gives back the pointers among the bytes that it packs.
#include <stdlib.h>
#include <zlib.h>

static unsigned char packed[64], table[4];

static int *unpack(uLong size) {
    int *got;
    uLongf room = sizeof got;
    if (uncompress((Bytef *)&got, &room, packed, size) != Z_OK) exit(1);
    return got;
}

static void at_once(void) {
    int index = 0, *sent = &index;
    uLongf size = sizeof packed;
    if (compress(packed, &size, (Bytef *)&sent, sizeof sent) != Z_OK) return;
    *unpack(size) = 4;
    table[index] = 0; // OPEN
}

static void by_stream(void) {
    int index = 0, *sent = &index;
    z_stream z = {.next_in = (Bytef *)&sent, .avail_in = sizeof sent};
    z.next_out = packed;
    z.avail_out = sizeof packed;
    if (deflateInit(&z, 1) != Z_OK || deflate(&z, Z_FINISH) != Z_STREAM_END) return;
    *unpack(z.total_out) = 4;
    table[index] = 0; // OPEN
}

static void never_set_up(int how) {
    z_stream z;
    if (how == 0) inflateEnd(&z); // OPEN
    if (how == 1) inflateBackEnd(&z); // OPEN
    if (how == 2) deflateBound(&z, 1); // OPEN
    if (how == 3) deflatePrime(&z, 1, 1); // OPEN
}

static void set_up_in_vain(int level) {
    z_stream z;
    z.zalloc = Z_NULL;
    z.zfree = Z_NULL;
    if (deflateInit(&z, level) == Z_OK) deflateEnd(&z); // SAFE
    else deflateEnd(&z); // OPEN
}

static void cleared(int level) {
    z_stream z = {0};
    deflateInit(&z, level);
    deflateEnd(&z); // SAFE
    deflateEnd(&z); // SAFE
}

int main(int argc, char **argv) {
    switch (rand()) {
    case 0: at_once(); break;
    case 1: by_stream(); break;
    case 2: never_set_up(argc - 1); break;
    case 3: set_up_in_vain(argc); break;
    case 4: cleared(argc); break;
    case 5: adler32(0, Z_NULL, argc + 1u); break; // SAFE
    case 6: adler32(0, Z_NULL, 1); break; // OPEN
    }
}
