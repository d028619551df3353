struct list { int n; char items[] __attribute__((counted_by(n))); };

int grow(struct list list[static 1]) {
  if (list->n < 0 || list->n > 100) return 0;
  list->n++;
  return list->items[list->n - 1]; // UNPROVED
}
