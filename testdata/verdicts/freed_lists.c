#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct node { struct node *next; char *name; };

static void newest_first(int count) {
  struct node *head = NULL;
  for (int i = 0; i < count; i++) {
    struct node *made = malloc(sizeof *made);
    if (!made) break;
    made->next = head;
    head = made;
  }
  while (head) {
    struct node *next = head->next; // SAFE
    free(head); // SAFE
    head = next;
  }
}

static void oldest_first(int count, char **words) {
  struct node *head = NULL, *tail = NULL;
  for (int i = 0; i < count; i++) {
    struct node *made = malloc(sizeof *made);
    if (!made || !(made->name = strdup(words[i]))) exit(1);
    made->next = NULL;
    if (tail) tail->next = made;
    else head = made;
    tail = made;
  }
  for (struct node *at = head, *next; at; at = next) {
    next = at->next; // SAFE
    puts(at->name); // SAFE
    free(at->name); // SAFE
    free(at); // SAFE
  }
}

static void ring(int count) {
  struct node *head = NULL, *first = NULL;
  for (int i = 0; i < count; i++) {
    struct node *made = malloc(sizeof *made);
    if (!made) exit(1);
    made->next = head;
    head = made;
    if (!first) first = made;
  }
  if (count > 3) first->next = head->next;
  while (head) {
    struct node *next = head->next; // OPEN
    free(head);
    head = next;
  }
}

static void shared_name(int count, char **words) {
  struct node *head = NULL;
  char *name = NULL;
  for (int i = 0; i < count; i++) {
    struct node *made = malloc(sizeof *made);
    if (!made || (i != 2 && !(name = strdup(words[i])))) exit(1);
    made->name = name;
    made->next = head;
    head = made;
  }
  for (; head; head = head->next) free(head->name); // OPEN
}

static void still_linked(int count) {
  struct node *head = NULL;
  for (int i = 0; i < count; i++) {
    struct node *made = malloc(sizeof *made);
    if (!made) exit(1);
    made->next = head;
    head = made;
  }
  if (head && head->next && head->next->next) free(head->next->next);
  for (struct node *at = head; at; at = at->next) {} // OPEN
}

static void read_too_late(int count) {
  struct node *head = NULL;
  for (int i = 0; i < count; i++) {
    struct node *made = malloc(sizeof *made);
    if (!made) exit(1);
    made->next = head;
    head = made;
  }
  if (!head) return;
  for (struct node *at = head->next; at; at = at->next) free(at); // OPEN
}

int main(int argc, char **argv) {
  switch (rand()) {
  case 0: newest_first(argc); break;
  case 1: oldest_first(argc, argv); break;
  case 2: ring(argc); break;
  case 3: shared_name(argc, argv); break;
  case 4: still_linked(argc); break;
  case 5: read_too_late(argc); break;
  }
}
