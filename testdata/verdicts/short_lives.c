// Objects whose lives end at no closing brace of their own.
int main(int argc, char **argv) {
    char *p = 0;
    switch (argc) {
    case 1:
        {
            p = (char[]){"ab"};
            *p = 'x'; // SAFE
        }
        return *p; // ERROR
    case 2:
        if (argv[1][0]) p = (char[]){"ab"}; else return 0;
        return *p; // ERROR
    case 3:
        p = ({ char own[4] = "a"; own; });
        return *p; // ERROR
    case 4:
        while (({ char own[4] = "a"; p = own; 1; })) return *p; // ERROR
    case 5: {
        int size = 8;
    again:;
        char text[size];
        if (p) p[7] = 0; // OPEN
        p = text;
        if (size-- == 8) goto again;
    }
    }
}
