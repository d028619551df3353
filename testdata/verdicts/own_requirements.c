// What a model of the user's requires is checked at its call, and at no other place.
void wait_for(int n);
void show_first(const char *const *list);

int main(int argc, char **argv) {
  const char *none[] = {0}, *one[] = {"a"};
  char letter = *one[0]; // SAFE
  switch (argc) {
    case 1: wait_for(0); break; // ERROR
    case 2: wait_for(argc); break; // SAFE
    case 3: show_first(none); break; // ERROR
    default: show_first(one); // SAFE
  }
  return letter;
}
