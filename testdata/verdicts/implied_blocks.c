// Lives that end with a statement, a statement expression or a full expression.
struct text { char letters[8]; };
struct holder { int *at; };

static struct text word(void) { struct text made = {"abc"}; return made; }

int main(int argc, char **argv) {
    int *p = &argc;
    char *s;
    switch (argc) {
    case 1:
        if ((p = (int[]){1, 2})[0])
            *p = 0; // SAFE
        return *p; // ERROR
    case 2:
        switch ((p = (int[]){1, 2})[0]) { default: break; }
        return *p; // ERROR
    case 3:
        for (p = (int[]){1, 2}; *p;) // SAFE
            *p = 0; // SAFE
        return *p; // ERROR
    case 4:
        while (!(p = (int[]){1, 2})) continue;
        return *p; // OPEN
    case 5:
        p = ({ (int[]){1, 2}; });
        return *p; // ERROR
    case 6:
        s = ({ struct text own = {"a"}; own.letters; });
        return *s; // ERROR
    case 7: {
        struct holder held = ({ int own[2] = {0}; struct holder inner = {own}; inner; });
        return *held.at; // ERROR
    }
    case 8: {
        struct holder held = ({ struct holder inner = {p}; inner; });
        return *held.at; // SAFE
    }
    case 9:
        p = ({ first: int own[2] = {0}; own; });
        return *p; // ERROR
    case 10:
        {
        second: int own[2] = {0};
            p = own;
            *p = 1; // SAFE
        }
        return *p; // ERROR
    case 11:
        s = word().letters;
        return *s; // ERROR
    case 12:
        return word().letters[7]; // SAFE
    }
}
