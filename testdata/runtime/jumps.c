// Flaws that are missed if what holds on one path is taken to hold on another, one for each argument.
// A comment FAILS gives the argument and the kind of check.
#include <stdlib.h>
#include <string.h>

struct pair { int first, second; };
struct table { short slots[4]; int count; };

static const char *chosen;
static volatile int one = 1;

static int is(const char *name) { return strcmp(chosen, name) == 0; }

static int once_left_early(int *p) {
    int sum = 0;
    do {
        if (is("once_break")) break;
        if (is("once_continue")) continue;
        sum += *p;
    } while (0);
    return sum + *p; // FAILS once_break,once_continue null
}

static int no_round(int *p) {
    int sum = 0;
    while (!one) sum += *p;
    return sum + *p; // FAILS no_round null
}

static int broke_before_test(int *p) {
    do {
        if (one) break;
    } while (*p);
    return *p; // FAILS before_test null
}

static int continued(int *p) {
    int sum = 0;
    for (int i = 0; i < 1; i += 1 + *p) { // FAILS continued null
        if (one) continue;
        sum += *p;
    }
    return sum;
}

static int no_default(int *p) {
    int sum = 0;
    switch (one) {
    case 2: sum = *p; break;
    case 3: switch (one) { default: sum = *p; }
    }
    return sum + *p; // FAILS no_default null
}

static int forwards(int *p) {
    int sum = 0;
    if (one) goto past;
    sum = *p;
past:
    return sum + *p; // FAILS forwards null
}

static int backwards(int *p) {
    int sum = *p, rounds = 0;
again:
    sum += *p; // FAILS backwards lifetime
    free(p);
    if (!rounds++) goto again;
    return sum;
}

static int into_loop(int *p) {
    int sum = 0, i = 0;
    if (one) goto inside;
    sum = *p;
    for (; i < 2; i++) {
        sum += *p; // FAILS into_loop null
    inside:;
    }
    return sum;
}

static int case_in_loop(int *p) {
    int sum = 0, i = 0;
    switch (one) {
    case 0:
        sum = *p;
        for (; i < 2; i++) {
            sum += *p; // FAILS case_in_loop null
        case 1:;
        }
    }
    return sum;
}

static int by_address(int *p) {
    int sum = 0;
    void *target = &&past;
    if (one) goto *target;
    sum = *p;
past:
    return sum + *p; // FAILS by_address null
}

static int from_expression(int *p) {
    int sum = 0;
    for (;;) {
        sum = ({ if (one) break; 1; }) + *p;
        break;
    }
    return sum + *p; // FAILS from_expression null
}

static int from_head(int *p) {
    int sum, i = 0;
    for (sum = ({ if (one) goto inside; 0; }), sum += *p; i < 2; i++) {
        sum += *p; // FAILS from_head null
    inside:;
    }
    return sum;
}

static int out_of_block(void) {
    int *p, sum;
    for (;;) {
        int local[1] = {1};
        p = local;
        sum = *p;
        if (is("break_out")) break;
        goto out;
    }
    return sum + *p; // FAILS break_out lifetime
out:
    return sum + *p; // FAILS goto_out lifetime
}

// The rest test what a pointer keeps for a loop.

static int behind(const short *p, int back) {
    int sum = 0;
    for (int i = 3; i >= 0; i--) sum += p[i - back]; // FAILS behind,ahead bounds
    return sum;
}

static int both_move(const struct pair *p) {
    int sum = 0;
    for (int i = 0; i < 2; i++, p++) sum += p[i].first; // FAILS both_move bounds
    return sum;
}

static int cut_short(const struct pair *p) {
    int sum = p->first;
    for (int i = 0; i < 3; i++) sum += p[i].first; // FAILS cut_short bounds
    return sum;
}

static void read_then_written(char *p) {
    int first = *p;
    for (int i = 0; i < 2; i++) {
        if (p[i] == first + 1) p[i] = 0; // FAILS then_written read-only
    }
}

static int measured_again(char *p, char *same) {
    int sum = 0;
    for (int i = 0; i < 2; i++) sum += p[i];
    p += 2;
    sum += *p;
    if (is("again_freed")) free(same);
    for (int i = 0; i < 1; i++) sum += p[i]; // FAILS again_freed lifetime
    for (int i = 0; i < 3; i++) sum += p[i]; // FAILS measured_again bounds
    return sum;
}

static int slots(struct table *t, int count) {
    int sum = 0;
    for (int i = 0; i < count; i++) {
        sum += t->slots[i]; // FAILS past_slots,short_table bounds
        if (is("freed_table")) break;
    }
    for (int i = 0; i < 2; i++) {
        sum += t->slots[i]; // FAILS freed_table lifetime
        free(t);
    }
    return sum;
}

static void written_slots(struct table *t) {
    for (int i = 0; i < 2; i++) {
        if (t->slots[i]) t->slots[i] = 0; // FAILS written_slots read-only
    }
}

int main(int argc, char **argv) {
    static const struct table constant = {{0, 1}, 0};
    short *four = calloc(4, sizeof *four);
    chosen = argv[argc - 1];
    if (is("once_break") || is("once_continue")) return once_left_early(NULL);
    if (is("no_round")) return no_round(NULL);
    if (is("before_test")) return broke_before_test(NULL);
    if (is("continued")) return continued(NULL);
    if (is("no_default")) return no_default(NULL);
    if (is("forwards")) return forwards(NULL);
    if (is("backwards")) return backwards(calloc(1, sizeof(int)));
    if (is("into_loop")) return into_loop(NULL);
    if (is("case_in_loop")) return case_in_loop(NULL);
    if (is("by_address")) return by_address(NULL);
    if (is("from_expression")) return from_expression(NULL);
    if (is("from_head")) return from_head(NULL);
    if (is("break_out") || is("goto_out")) return out_of_block();
    if (is("behind")) return behind(four + 2, 3);
    if (is("ahead")) return behind(four + 2, 1);
    if (is("both_move")) return both_move(calloc(2, sizeof(struct pair)));
    if (is("cut_short")) return cut_short(calloc(1, 3 * sizeof(struct pair) - 1));
    if (is("then_written")) read_then_written((char *)"ab");
    if (is("measured_again") || is("again_freed")) return measured_again((char *)four + 4, (char *)four);
    if (is("past_slots")) return slots(calloc(2, sizeof(struct table)), 5);
    if (is("short_table")) return slots(calloc(1, 7), 4);
    if (is("freed_table")) return slots(calloc(1, sizeof(struct table)), 4);
    if (is("written_slots")) written_slots((struct table *)&constant);
    return behind(four + 2, 2);
}
