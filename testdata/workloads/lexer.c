// Prints C with stb_sprintf, splits it with stb's lexer and counts the names in a map of stb_ds.
#define STB_SPRINTF_IMPLEMENTATION
#define STB_SPRINTF_NOUNALIGNED
#define STB_C_LEXER_IMPLEMENTATION
#define STB_DS_IMPLEMENTATION
#include <stdio.h>
#include <stdlib.h>
#include <stb_c_lexer.h>
#include <stb_ds.h>
#include <stb_sprintf.h>

int main(int argc, char **argv) {
    static char text[1 << 20];
    // stb_sprintf reads its format four bytes at a time, and so past the end of a bare literal.
    static const char format[64] = "int name%d = %#x + %.3f; /* %d */\n";
    struct { char *key; int value; } *counts = NULL;
    sh_new_strdup(counts);
    for (int round = 0; round < atoi(argv[argc - 1]); round++) {
        char store[256];
        stb_lexer lexer;
        int used = 0, *tokens = NULL;
        for (int i = 0; i < 10000; i++)
            used += stbsp_snprintf(text + used, (int)sizeof text - used, format, i % 997, i * round, i / 7.0, -i);
        stb_c_lexer_init(&lexer, text, text + used, store, sizeof store);
        while (stb_c_lexer_get_token(&lexer)) {
            arrput(tokens, (int)lexer.token);
            if (lexer.token != CLEX_id) continue;
            int count = shget(counts, lexer.string);
            shput(counts, lexer.string, count + 1);
        }
        printf("%d %d %d\n", used, (int)arrlen(tokens), (int)shlen(counts));
        arrfree(tokens);
    }
    shfree(counts);
    return 0;
}
