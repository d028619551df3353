struct item { int index; };
void put(struct item item);

int main(void) {
  put((struct item){1});
}
