// gcc builds this file, but strclean does not read nested functions.
extern int count;
void put(int i);

__attribute__((constructor)) static void start(void) {
  void inner(void) { put(count = 4); }
  inner();
}
