// Blocks and locals that end while something still points to them.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct node { struct node *next; char *text; };
static char *kept;

static void keep_local(void) { char local[4] = "abc"; kept = local; }
static char *make(size_t size) { char *p = malloc(size); if (!p) exit(1); return p; }

static void release_deep(char *p, int depth) {
    if (depth > 0)
        release_deep(p, depth - 1);
    else
        free(p);
}

static int nested(char *outer, int depth) {
    char own[4] = "a";
    if (depth == 0) {
        outer[1] = outer[2] = outer[3] = 'x';
        return 0;
    }
    nested(own, depth - 1);
    return (int)strlen(own); // OPEN
}

int main(int argc, char **argv) {
    char *p = make(4), *q = make(8);
    q[7] = 0; // SAFE
    switch (argc) {
    case 1:
        keep_local();
        puts(kept); // ERROR
        break;
    case 2:
        for (int i = 0; i < 2; i++) {
            char inner[2] = "";
            kept = inner;
            if (*argv[1])
                break;
        }
        kept[0] = 0; // ERROR
        break;
    case 3:
        free(p);
        q[0] = 0; // SAFE
        p[0] = 0; // ERROR
        break;
    case 4:
        release_deep(p, 3);
        p[0] = 0; // OPEN
        break;
    case 5: {
        char *previous = NULL;
        for (size_t size = 1; size < 9; size++) {
            char *block = make(size);
            block[size - 1] = 0; // SAFE
            if (previous)
                previous[size - 1] = 0; // OPEN
            previous = block;
        }
        break;
    }
    case 6: {
        char *slots[2] = {p, q};
        free(p);
        slots[*argv[1] & 1][0] = 0; // OPEN
        break;
    }
    case 7:
        if (realloc(p, 64))
            p[0] = 0; // OPEN
        break;
    case 8: {
        struct node *head = NULL;
        for (int i = 0; i < 3; i++) {
            struct node *n = (struct node *)make(sizeof *n);
            n->text = i ? q : p;
            n->next = head;
            head = n;
        }
        head->next->next->text[7] = 0; // OPEN
        break;
    }
    case 9:
        nested(q, 2);
        break;
    case 10: {
        struct node *cramped = (struct node *)make(4);
        char **far = &cramped->text;
        *far = p; // OPEN
        break;
    }
    case 11:
        free(p + 1); // ERROR
        break;
    case 13: {
        char *owned[4];
        int count = 1 + (*argv[1] & 3);
        for (int i = 0; i < count; i++)
            owned[i] = make(2);
        for (int i = 0; i < count; i++)
            free(owned[i]); // SAFE
        owned[0][0] = 0; // OPEN
        break;
    }
    case 14: {
        char *twice[4];
        for (int i = 0; i < 4; i += 2)
            twice[i] = twice[i + 1] = make(2);
        for (int i = 0; i < 4; i++)
            free(twice[i]); // OPEN
        break;
    }
    case 15: {
        char *owned[4];
        for (int i = 0; i < 4; i++)
            owned[i] = make(2);
        free(owned[2]);
        owned[1][0] = 0; // SAFE
        owned[*argv[1] & 3][0] = 0; // OPEN
        break;
    }
    case 12: {
        char *unset;
        if (*argv[1])
            unset = p;
        *unset = 0; // OPEN
        break;
    }
    }
    return 0;
}
