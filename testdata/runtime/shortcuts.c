// Flaws that a test would miss if it relied on what an earlier one found, one for each argument.
// A comment FAILS gives the argument and the kind of check.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct pair { int first, second; };
struct holder { char *text; };
struct label { char text[4]; };

static const char *chosen;
static char *kept;
static volatile int one = 1;

static int is(const char *name) { return strcmp(chosen, name) == 0; }
static char *letters(int count) { return memset(malloc((size_t)count), 'a', (size_t)count); }

static int steady(char *p, int from, int to) {
    int sum = 0;
    for (int i = from; i != to; i += to > from ? 1 : -1) sum += p[i]; // FAILS steady,steady_back bounds
    return sum;
}

static int wide(int *p, long step) {
    int sum = 0;
    for (long i = 0; i <= step; i += step) sum += p[i]; // FAILS wrapping_index bounds
    return sum;
}

static int onward(char *p) {
    int count = 0;
    while (*p++) count++; // FAILS onward bounds
    return count;
}

static int onward_twice(const char *p) {
    int count = 0;
    for (int i = 0; i < 2; i++) {
        if (p[i] == 'a' && i == 1) count += p[i + 1];
    }
    return count;
}

static int turning(char *p) {
    int sum = 0;
    for (int i = 0; i < 3; i++) {
        sum += *p; // FAILS turning bounds
        p -= one;  // FAILS turning arithmetic
    }
    return sum;
}

static int freed_between(char *p, char *same) {
    int sum = 0;
    for (int i = 0; i < 2; i++) sum += p[i];
    free(same);
    for (int i = 0; i < 2; i++) sum += p[i]; // FAILS freed_between lifetime
    return sum;
}

static int freed_inside(char *p, char *same) {
    int sum = 0;
    for (int i = 0; i < 3; i++) {
        sum += *p++; // FAILS freed_inside lifetime
        if (i == 1) free(same);
    }
    return sum;
}

static int freed_in_outer_round(char *p, char *same) {
    int sum = 0;
    for (int round = 0; round < 2; round++) {
        for (int i = 0; i < 2; i++) sum += p[i]; // FAILS outer_round lifetime
        free(same);
    }
    return sum;
}

static int moved_between(char *p) {
    int sum = 0;
    for (int round = 0; round < 2; round++, p += 3) {
        for (int i = 0; i < 2; i++) sum += p[i]; // FAILS moved_between bounds
    }
    return sum;
}

static int rebound(struct pair *p, struct pair *cut) {
    int sum = p->first;
    if (one) p = cut;
    sum += p->first;
    return sum + p->second; // FAILS rebound bounds
}

static int stepped(struct pair *p) {
    int sum = p->first;
    p++;
    sum += p->first;
    return sum + p->second; // FAILS stepped bounds
}

// The check of the store runs before those in the branches.
static void after_arms(struct pair *p) {
    int first = p->first;
    p++;
    p->second = one ? p->first : first + p->first; // FAILS after_arms bounds
}

static void after_tests(struct pair *p) {
    int first = p->first;
    p++;
    p->second = (first && p->first) || p->first; // FAILS after_tests bounds
}

static int before_arms(struct holder *p) {
    return (one ? p->text[0] : p->text[1]) + p->text[2]; // FAILS before_arms null
}

static int copied(struct label *label) {
    int sum = label->text[one];
    char *text = label->text;
    free(label);
    return sum + *text; // FAILS copied lifetime
}

static int inner_local(char *p) {
    {
        char inner[2] = "a";
        p = inner;
    }
    return *p; // FAILS inner_local lifetime
}

static void written(char *p) {
    for (int i = 0; i < 2; i++) {
        if (p[i] == 'b') p[i] = 'c'; // FAILS written read-only
    }
}

static void point(char **slot, char *to) { *slot = to; }
static void skip(char **slot) { ++*slot; }
static void skip_twice(char **slot) { skip(slot), skip(slot); }
static void keep(char *p) { kept = p; }
static void keep_later(char *p) { keep(p + 1); }
static char *same(char *p) { return p; }

__attribute__((noinline)) static char *leak(int by_result) {
    char local[600] = "ab";
    keep_later(local);
    return by_result ? same(local) : kept;
}

static int lent(char *p, char *small) {
    char *end, **hidden = NULL, *other = p;
    int sum = p[3] + other[3];
    if (is("lent")) point(&p, small);
    sum += p[3]; // FAILS lent bounds
    for (int i = 0; i < 2 && is("lent_in_loop"); i++) {
        sum += p[2]; // FAILS lent_in_loop bounds
        skip_twice(&p);
    }
    strcpy(small, "1");
    if (is("end_pointer") && strtol(small, &end, 10)) sum += end[1]; // FAILS end_pointer bounds
    keep((char *)&other);
    hidden = (char **)kept;
    if (is("kept_address")) *hidden = small;
    return sum + other[3]; // FAILS kept_address bounds
}

static int counted_later(char *p, char *small) {
    int sum = p[3];
    int before = (point(&p, small), 1), room[p[3]]; // FAILS counted_later bounds
    return sum + before + (int)sizeof room;
}

static void wipe(char **slot) { (*slot)[3] = 0; } // FAILS cleaned_up bounds

static void cleaned_up(char *large, char *small) {
    __attribute__((cleanup(wipe))) char *p;
    point(&p, large);
    p = small;
}

// The table's entry for the slot is first another pointer's, and then its own.
static int replaced(struct holder *holder, char *large, char *small) {
    holder->text = small;
    *(unsigned long *)(void *)holder = (unsigned long)large;
    __asm__ volatile("" ::: "memory");
    int sum = holder->text[3] + holder->text[2];
    holder->text = small;
    return is("replaced") ? holder->text[2] : sum; // FAILS replaced bounds
}

static char *own;

// Each call has its array where the one before had.
__attribute__((noinline)) static int same_frame(int first) {
    char word[4] = "abc";
    if (first) own = word;
    return own[1]; // FAILS same_frame lifetime
}

static int count_of(const char *p) { return *p == 'a'; }

// Needs more stack than there is, unless its last call is a jump.
static long tail(const char *p, long left, long sum) {
    return left ? tail(p, left - 1, sum + count_of(p)) : sum;
}

__attribute__((noinline)) static int is_a(const char *p) { return *p == 'a'; }
#define EIGHT(x) x x x x x x x x

// Needs more stack than there is, if each call keeps an entry of its own in the frame.
static long deep(const char *p, long left) {
    long sum = 0;
    EIGHT(EIGHT(sum += is_a(p);))
    if (left) sum += deep(p, left - 1) % 2;
    return sum;
}

int main(int argc, char **argv) {
    char *four = letters(4);
    int two[2] = {1, 2};
    chosen = argv[argc - 1];
    if (is("steady")) steady(four, 0, 5);
    if (is("steady_back")) steady(four + 2, 1, -4);
    if (is("wrapping_index")) wide(two, 1L << 62);
    if (is("onward")) onward(four);
    if (onward_twice(four) != 'a') return 2;
    if (is("turning")) turning(four + 1);
    if (is("freed_between")) freed_between(four, four);
    if (is("freed_inside")) freed_inside(four, four);
    if (is("outer_round")) freed_in_outer_round(four, four);
    if (is("moved_between")) moved_between(four);
    if (is("rebound")) rebound(calloc(1, 8), calloc(1, 6));
    if (is("stepped")) stepped(calloc(1, 14));
    if (is("after_arms")) after_arms(calloc(1, 14));
    if (is("after_tests")) after_tests(calloc(1, 14));
    if (is("before_arms")) before_arms(NULL);
    if (is("counted_later")) counted_later(four, letters(2));
    if (is("cleaned_up")) cleaned_up(four, letters(2));
    if (is("copied")) copied(calloc(1, 4));
    if (is("inner_local")) inner_local(four);
    if (is("written")) written((char *)"ab");
    if (is("leaked") || is("returned")) return *leak(is("returned")); // FAILS leaked,returned lifetime
    if (is("past_member")) return (&((struct pair *)calloc(1, 2))->second)[-one]; // FAILS past_member bounds
    if (is("same_frame")) return same_frame(one) && same_frame(!one);
    if (is("tail")) printf("%ld\n", tail(four, 20000000, 0));
    if (is("deep")) printf("%ld\n", deep(four, 20000));
    if (replaced(malloc(sizeof(struct holder)), four, letters(2)) != 2 * 'a') return 2;
    printf("%d %d\n", lent(four, letters(2)), steady(four + 2, 1, -3));
    return 0;
}
