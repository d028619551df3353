// A node may be freed once no other leads to it.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct node { struct node *next; int rank; };

#define PUSH(list)                                \
  do {                                            \
    struct node *made = malloc(sizeof *made);     \
    if (!made) exit(1);                           \
    made->rank = getchar(), made->next = list;    \
    list = made;                                  \
  } while (0)
#define FILLED(list) struct node *list = NULL; while (getchar() != EOF) PUSH(list)

static void push_and_pop(void) {
  struct node *top = NULL;
  for (int c; (c = getchar()) != EOF;) {
    struct node *gone = top;
    if (c == '(') PUSH(top);
    else if (gone) top = gone->next, free(gone); // SAFE
  }
}

static void unlink_second(void) {
  FILLED(list);
  if (!list || !list->next || !list->next->next) return;
  struct node *second = list->next, *gone = second->next;
  second->next = gone->next;
  free(gone);
  for (struct node *at = list; at; at = at->next) putchar(at->rank); // SAFE
}

static void leave_linked(void) {
  FILLED(list);
  if (!list || !list->next || !list->next->next) return;
  free(list->next->next);
  for (struct node *at = list; at; at = at->next) putchar(at->rank); // OPEN
}

static void leave_two_linked(void) {
  FILLED(list);
  if (!list || !list->next || !list->next->next || !list->next->next->next) return;
  struct node *second = list->next, *third = second->next, *fourth = third->next;
  free(third);
  list->next = fourth;
  putchar(second->next ? second->next->rank : 0); // OPEN
}

static void share_a_tail(void) {
  FILLED(list);
  if (!list || !list->next || !list->next->next) return;
  struct node *second = list->next, *gone = second->next;
  list->next = gone;
  list->next = NULL;
  free(gone);
  putchar(second->next ? second->next->rank : 0); // OPEN
}

static void share_by_bytes(size_t size) {
  FILLED(list);
  struct node *spare = list;
  if (!spare || !spare->next || !spare->next->next) return;
  struct node *second = spare->next, *gone = second->next;
  memcpy(spare, second, size);
  second->next = NULL;
  free(gone);
  putchar(spare->next ? spare->next->rank : 0); // OPEN
}

static void relink(struct node *from, struct node *to, int depth) {
  if (depth > 0) relink(from, to, depth - 1);
  else from->next = to;
}

static void relink_in_a_callee(void) {
  FILLED(list);
  if (!list || !list->next || !list->next->next) return;
  struct node *second = list->next, *gone = second->next;
  second->next = NULL;
  relink(second, gone, 1);
  free(gone);
  putchar(second->next ? second->next->rank : 0); // OPEN
}

static void resize_the_head(void) {
  FILLED(list);
  if (!list || !list->next) return;
  struct node *gone = list->next, *grown = realloc(list, 2 * sizeof *list);
  if (!grown) return;
  free(gone);
  putchar(grown->next->rank); // OPEN
}

static void free_through_a_resized_head(void) {
  FILLED(list);
  if (!list || !list->next) return;
  struct node *gone = list->next, *grown = realloc(list, 2 * sizeof *list);
  if (!grown) return;
  free(grown->next);
  putchar(gone->rank); // OPEN
}

int main(int argc, char **argv) {
  switch (argc) {
    case 1: push_and_pop(); break;
    case 2: unlink_second(); break;
    case 3: leave_linked(); break;
    case 4: leave_two_linked(); break;
    case 5: share_a_tail(); break;
    case 6: share_by_bytes(sizeof(struct node)); break;
    case 7: resize_the_head(); break;
    case 8: free_through_a_resized_head(); break;
    default: relink_in_a_callee();
  }
}
