# A program and a static library. legacy.o is always compiled by the plain compiler.
CFLAGS = -O2 -g -Wall -Werror -MMD -DSEPARATOR="' '"

words: main.o libwords.a
	$(CC) -o $@ main.o -L. -lwords

libwords.a: split.o legacy.o
	$(AR) rcs $@ $^

legacy.o: legacy.c
	cc $(CFLAGS) -c $<

-include *.d
