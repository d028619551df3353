// A model of the user's may have a name that the system uses too, with other parameters.
void error(const char *message);

int main(int argc, char **argv) {
    char raw[2] = {'a', 'b'};
    error(argv[0]); // SAFE
    error(raw); // ERROR
    return 0;
}
