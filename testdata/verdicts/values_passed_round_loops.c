// A value that reaches its check only after several rounds or jumps back is not dead.

int inner_and_outer(int n) {
    char s[4] = {0};
    int a = 0, b = 0, c = 0, d = 0;
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
            if (j == 7)
                continue;
            s[a] = 1; // OPEN
            a = b;
            b = c;
        }
        c = d;
        d = 4;
    }
    return s[0];
}

int back_into_a_loop(int n) {
    char s[4] = {0};
    int a = 0, b = 0, c = 0, i;
    for (i = 0; i < n; i++) {
    again:
        s[a] = 1; // OPEN
        a = b;
    }
    b = c;
    c = 4;
    if (n-- > 0)
        goto again;
    return s[0];
}
