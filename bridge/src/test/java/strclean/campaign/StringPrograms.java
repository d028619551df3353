package strclean.campaign;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * Writes seeded C programs that work on strings near the edges of their buffers. Each takes four
 * arguments. A line {@code PROBE(expression)} marks a value to observe.
 */
final class StringPrograms {
  private static final String HEAD =
      """
      #include <assert.h>
      #include <ctype.h>
      #include <stdint.h>
      #include <stdio.h>
      #include <stdlib.h>
      #include <string.h>
      struct record { char name[6]; int count; char *link; char tail[8]; };
      union word { char text[8]; int halves[2]; };
      struct node { struct node *next; char *owned; char text[6]; };
      static char global[10] = "gl";
      static char *cursor = global;
      static int level;
      static const char *const words[] = {"", "one", "three", "seventeen"};
      static char *fresh(size_t size) {
        char *block = malloc(size + 1);
        if (!block) exit(0);
        block[0] = 0;
        return block;
      }
      static void put(char *s, int at, char c) { s[at] = c; }
      static char *skip(char *s) { while (*s && !isdigit((unsigned char)*s)) s++; return s; }
      static void append(struct record *r, char c) {
        if (r->count < 5) { r->name[r->count++] = c; r->name[r->count] = 0; }
      }
      static void cut(char *s) { if (*s) s[1] = 0; }
      static void mark(char *s) { *s = '#'; }
      static int descend(char *s, int depth) {
        char own[4] = "ab";
        if (depth <= 0 || !*s) { *s = 0; level++; return 0; }
        return 1 + descend(depth == 2 ? own : s + 1, depth - 1) + (own[1] != 0);
      }
      static void (*const actions[2])(char *) = {cut, mark};
      int main(int argc, char **argv) {
      if (argc != 5) return 0;
      int i = atoi(argv[1]) % 8, j = atoi(argv[2]) & 3, k = 1, numbers[4] = {0, 1, 2};
      size_t n = 2;
      unsigned char small = 3;
      char a[8] = "abc", b[12] = "de:f1 g", rows[4][6] = {"r", "st"}, c = argv[3][0];
      struct record r = {"nm", 2, a, "tail"}, other = {"o", 1, b, ""}, table[4] = {{"t", 1, a, ""}};
      union word w = {"uv"};
      char *heap = fresh(9), *p = a, *q = b + 1, *slots[4] = {a, b, heap, global};
      struct record *rp = &r;
      struct node *list = NULL, *item;
      """;

  private static final List<String> BUFFERS =
      List.of(
          "a",
          "a",
          "b",
          "b",
          "p",
          "p",
          "q",
          "q",
          "heap",
          "global",
          "cursor",
          "r.name",
          "r.tail",
          "rp->name",
          "r.link",
          "w.text",
          "rows[j]",
          "rows[1]",
          "table[j].name",
          "slots[j]",
          "argv[3]");
  private static final List<String> READ_ONLY =
      List.of("\"\"", "\"x\"", "\"hello\"", "\"a\\0b\"", "words[j]", "argv[4]");
  private static final List<String> NUMBERS =
      List.of(
          "0",
          "1",
          "1",
          "2",
          "3",
          "5",
          "7",
          "i",
          "j",
          "j",
          "k",
          "n",
          "small",
          "level",
          "r.count",
          "numbers[j]",
          "table[j].count",
          "(j + 1)",
          "strlen(@S)",
          "(strlen(@S) / 2)");
  private static final List<String> CHARACTERS =
      List.of("0", "0", "'z'", "'z'", "c", "*@S", "(char)j");
  private static final List<String> TESTS =
      List.of(
          "i > 2",
          "j == 1",
          "c",
          "!*@S",
          "@N < @N",
          "@B == @B",
          "strlen(@S) < 4",
          "!strcmp(@S, @S)",
          "!strncmp(@S, @S, @N)",
          "isalpha((unsigned char)*@S)",
          "j && @S[0] != ':'",
          "list");
  private static final List<String> OBSERVED =
      List.of(
          "strlen(@B)",
          "strlen(@B)",
          "strlen(@B)",
          "@B[@N] == 0",
          "@N",
          "k",
          "p == a",
          "@B == @B",
          "list != NULL",
          "w.halves[0] != 0",
          "list ? (long)strlen(list->text) : -1");
  private static final List<String> STATEMENTS =
      List.of(
          "@B[@N] = @C;",
          "@B[@N] = @C;",
          "*@B = @C;",
          "@P = @B;",
          "@P = @B;",
          "@P = @B + @N;",
          "if (*p) p++;",
          "if (*q) *q++ = @C;",
          "p = b + 4; p[-1] = @C;",
          "q = a + strlen(a); q -= j > 1;",
          "strcpy(@B, @S);",
          "strcat(@B, @S);",
          "strncpy(@B, @S, @N);",
          "strncat(@B, @S, @N);",
          "memset(@B, @C, @N);",
          "memmove(@B, @S, @N);",
          "memcpy(@B, @S, @N);",
          "snprintf(@B, @N, \"%s\", @S);",
          "sprintf(@B, \"%d\", i);",
          "k = snprintf(@B, 4, \"%c%.2s%3u\", @C, @S, small);",
          "k = sscanf(@S, \"%3s%d\", @B, &numbers[j]);",
          "k = @N;",
          "n = @N;",
          "n -= j; n &= 7;",
          "small = (unsigned char)(i - 1) >> 5;",
          "numbers[j] = @N;",
          "k = strspn(@S, \"abd\");",
          "if (!(p = strchr(@B, ':'))) p = a;",
          "if (!(q = strstr(@B, @S))) q = b;",
          "if (!(p = strtok(@B, \" :\"))) p = b;",
          "k = strtol(@B, &q, 10) & 3;",
          "@P = skip(@B);",
          "put(@B, @N, @C);",
          "append(rp, @C);",
          "k = descend(@B, j);",
          "actions[j & 1](@B);",
          "other = r;",
          "r = other;",
          "table[j] = r;",
          "rp = &other;",
          "rp = &table[j];",
          "memset(table, 0, sizeof table);",
          "memset(&r, 0, sizeof r); r.link = b;",
          "memcpy(&other, rp, sizeof other);",
          "w.halves[j & 1] = i;",
          "((char *)&r)[@N] = @C;",
          "p = (char *)(uintptr_t)@B;",
          "heap = fresh(@N);",
          "free(heap); heap = fresh(5);",
          "if (!(heap = realloc(heap, 4 + @N))) exit(0);",
          "if (!(heap = strdup(@S))) exit(0);",
          "for (k = 0; k < (int)@N; k++) @B[k] = @C;",
          "for (p = @B; *p; p++) *p = toupper((unsigned char)*p);",
          "for (k = 0; k < 5 && (a[k] = @S[k]); k++) {}",
          "p = @B; q = b; while (p != q && (*p++ = *q++)) {} p = a; q = b;",
          "if (!(item = calloc(1, sizeof *item))) exit(0); item->next = list; item->owned = @B; list = item; strncpy(item->text, @S, @N);",
          "if (list) p = list->next ? list->next->owned : list->text;",
          "if (list) { item = list; list = list->next; free(item); }");
  private static final List<String> POINTERS =
      List.of("p", "p", "q", "q", "cursor", "r.link", "slots[j]");

  private final Random random;
  private final List<String> lines = new ArrayList<>(HEAD.lines().toList());

  private StringPrograms(long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
  }

  static List<String> generate(long seed) {
    StringPrograms program = new StringPrograms(seed);
    program.block(7, 0);
    program.lines.add("return 0; }");
    return program.lines;
  }

  static List<String> arguments(Random random) {
    List<String> texts = List.of("", "a", "7", "b:", "one", "12 4", "hello", "abcdefghij");
    return List.of(
        String.valueOf(random.nextInt(9) - 1),
        String.valueOf(random.nextInt(4)),
        texts.get(random.nextInt(texts.size())),
        texts.get(random.nextInt(texts.size())));
  }

  private void block(int statements, int depth) {
    for (int count = 0; count < statements; count++) {
      int choice = depth < 2 ? random.nextInt(10) : 9;
      if (choice < 2) {
        lines.add(choice == 0 ? fill("if (@T) {") : "for (int turn = 0; turn < j; turn++) {");
        block(2, depth + 1);
        lines.add("}");
      } else {
        lines.add(fill(pick(STATEMENTS)));
      }
      for (int probes = random.nextInt(3); probes > 0; probes--) {
        lines.add("PROBE(" + fill(pick(OBSERVED)) + ")");
      }
    }
  }

  private String fill(String template) {
    int at = template.indexOf('@');
    if (at < 0) {
      return template;
    }
    List<String> choices =
        switch (template.charAt(at + 1)) {
          case 'B' -> BUFFERS;
          case 'S' -> random.nextBoolean() ? BUFFERS : READ_ONLY;
          case 'N' -> NUMBERS;
          case 'C' -> CHARACTERS;
          case 'P' -> POINTERS;
          default -> TESTS;
        };
    return fill(template.substring(0, at) + pick(choices) + template.substring(at + 2));
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
