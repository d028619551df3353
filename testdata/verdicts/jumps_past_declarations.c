// A jump decides which declarations have run, whatever their order in the text.
#include <stdlib.h>

struct pair { int first, second; };

static char *block;
static void release(int *unused) { free(block); block = 0; }

int main(int argc, char **argv) {
    char line[4];
    int *p = 0;
    switch (argc) {
    case 1:
        {
        again:
            if (p) goto out;
            int own[2] = {0};
            p = own;
            goto again;
        }
    out:
        return *p; // OPEN
    case 2:
        for (;;) {
        more:
            if (p) break;
            int own[2] = {0};
            p = own;
            goto more;
        }
        return *p; // OPEN
    case 3:
        for (int i = 0; i < 2; i++)
            switch (i) {
            case 0:;
                char *at = line;
                break;
            case 1:
                *at = 0; // OPEN
            }
        break;
    case 4:
        for (int i = 0; i < 2; i++) {
            if (i) goto use;
            char *at = line;
        use:
            *at = 0; // OPEN
        }
        break;
    case 5:
        for (int i = 0; i < 2; i++) {
            if (i) goto inside;
            {
                char *all[1] = {line};
            inside:
                *all[0] = 0; // OPEN
            }
        }
        break;
    case 6: {
        char *text = block = calloc(1, 1);
        int turns = 0;
        if (!text) break;
    retry:
        if (turns++)
            return *text; // OPEN
        int guard __attribute__((cleanup(release))) = 0;
        goto retry;
    }
    case 7: {
        struct pair *last = 0;
        int turns = 0;
    rebuild:
        last = &(struct pair){last ? last->second : 0, 9};
        if (!turns++) goto rebuild;
        int index = last->first;
        line[index] = 0; // OPEN
    }
    }
}
