// Some built-in functions only look at their operands.
int main(int argc, char **argv) {
  char text[2] = "a";
  int at = -1;
  if (argc == 1) {
    (void)__builtin_classify_type(at++);
    return text[at]; // ERROR
  }
  (void)__builtin_object_size(text + ++at, 0);
  (void)__builtin_dynamic_object_size(text + ++at, 0);
  return text[at + 2]; // SAFE
}
