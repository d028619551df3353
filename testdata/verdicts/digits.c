#include <stdio.h>
#include <stdlib.h>

static void decimal_fits(unsigned long x) {
  char text[21];
  int i = sizeof text - 1;
  text[i] = 0;
  do {
    text[--i] = '0' + x % 10; // SAFE
    x /= 10;
  } while (x);
  puts(text + i); // SAFE
}

static void decimal_is_one_short(unsigned long x) {
  char text[20];
  int i = sizeof text - 1;
  text[i] = 0;
  do {
    text[--i] = '0' + x % 10; // OPEN
    x /= 10;
  } while (x);
}

static void no_room_for_the_sign(int value) {
  char text[10], *p = text;
  unsigned rest = value < 0 ? -(unsigned)value : (unsigned)value;
  do {
    *p++ = '0' + rest % 10; // SAFE
  } while ((rest /= 10) > 0);
  if (value < 0) *p = '-'; // OPEN
}

static void seven_bits_at_a_time(unsigned long x) {
  unsigned char enough[10], too_few[9];
  for (int n = 0; x; n++, x >>= 7) {
    enough[n] = x & 127;  // SAFE
    too_few[n] = x & 127; // OPEN
  }
}

static void a_negative_number_never_shifts_to_zero(long x) {
  char bits[64];
  for (int n = 0; x; n++, x >>= 1) bits[n] = x & 1; // OPEN
}

static void a_base_of_one_never_ends(unsigned x, unsigned base) {
  char digits[32];
  for (int n = 0; x; n++, x /= base) digits[n] = x % base; // OPEN
}

int main(int argc, char **argv) {
  unsigned long x = strtoul(argv[0], NULL, 10);
  if (argc == 1) decimal_fits(x);
  if (argc == 2) decimal_is_one_short(x);
  if (argc == 3) no_room_for_the_sign(x);
  if (argc == 4) seven_bits_at_a_time(x);
  if (argc == 5) a_negative_number_never_shifts_to_zero(x);
  if (argc == 6) a_base_of_one_never_ends(x, x % 16 + 1);
}
