// Prints its input as rows of an offset, bytes in hexadecimal and the same bytes as text.
// stdin: The quick brown fox jumps over the lazy dog\n
#include <ctype.h>
#include <stdio.h>
#include <string.h>

#define PER_ROW 16
#define OFFSET_DIGITS 6
#ifdef FLAW
#define ROW_SIZE (OFFSET_DIGITS + 1 + 3 * PER_ROW + PER_ROW + 2)
#else
#define ROW_SIZE (OFFSET_DIGITS + 1 + 3 * PER_ROW + PER_ROW + 3)
#endif

static const char digits[] = "0123456789abcdef";

static char *put_offset(char *p, unsigned long offset)
{
    for (int shift = 4 * (OFFSET_DIGITS - 1); shift >= 0; shift -= 4)
        *p++ = digits[(offset >> shift) & 0xf];
    *p++ = ' ';
    return p;
}

static char *put_bytes(char *p, const unsigned char *bytes, size_t count)
{
    for (size_t i = 0; i < PER_ROW; i++) {
        if (i < count) {
            p[0] = digits[bytes[i] >> 4];
            p[1] = digits[bytes[i] & 0xf];
        } else {
            p[0] = p[1] = ' ';
        }
        p[2] = ' ';
        p += 3;
    }
    return p;
}

static char *put_text(char *p, const unsigned char *bytes, size_t count)
{
    *p++ = '|';
    for (size_t i = 0; i < count; i++)
        *p++ = isprint(bytes[i]) ? (char)bytes[i] : '.';
    *p++ = '|';
    return p;
}

int main(void)
{
    unsigned char bytes[PER_ROW], previous[PER_ROW];
    char row[ROW_SIZE];
    unsigned long offset = 0;
    size_t count;

    while ((count = fread(bytes, 1, sizeof bytes, stdin)) > 0) {
        if (offset > 0 && count == PER_ROW && memcmp(bytes, previous, PER_ROW) == 0) {
            puts("*");
        } else {
            char *p = put_offset(row, offset);
            p = put_bytes(p, bytes, count);
            p = put_text(p, bytes, count);
            *p = '\0'; // FAILS
            puts(row);
        }
        memcpy(previous, bytes, count);
        offset += count;
    }
    printf("%06lx\n", offset);
    return 0;
}
