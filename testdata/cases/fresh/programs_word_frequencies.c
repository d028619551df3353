// Counts the words of its input in a hash table with chaining.
// stdin: the cat and the dog\n
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define BUCKETS 31

struct word {
    struct word *next;
    char *text;
    unsigned count;
};

static struct word *table[BUCKETS];

static unsigned hash(const char *s)
{
    unsigned h = 5381;
    while (*s)
        h = h * 33 + (unsigned char)*s++;
    return h % BUCKETS;
}

static int read_word(char *word, size_t size)
{
    size_t n = 0;
    int c;

    while ((c = getchar()) != EOF && !isalpha(c))
        ;
    for (; c != EOF && isalpha(c); c = getchar())
        if (n < size - 1)
            word[n++] = (char)tolower(c);
    word[n] = '\0';
    return n > 0;
}

static int count_word(const char *text)
{
    unsigned slot = hash(text);
    struct word *w;

    for (w = table[slot]; w != NULL; w = w->next) {
        if (strcmp(w->text, text) == 0) {
            w->count++;
            return 0;
        }
    }
    w = malloc(sizeof *w);
    if (w == NULL)
        return -1;
#ifdef FLAW
    w->text = malloc(strlen(text));
#else
    w->text = malloc(strlen(text) + 1);
#endif
    if (w->text == NULL) {
        free(w);
        return -1;
    }
    strcpy(w->text, text); // FAILS
    w->count = 1;
    w->next = table[slot];
    table[slot] = w;
    return 0;
}

int main(void)
{
    char word[32];

    while (read_word(word, sizeof word))
        if (count_word(word) != 0)
            return 1;
    for (int i = 0; i < BUCKETS; i++)
        for (const struct word *w = table[i]; w != NULL; w = w->next)
            printf("%4u %s\n", w->count, w->text);
    return 0;
}
