package strclean.integer.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import strclean.integer.IntProgram;
import strclean.source.InputException;
import strclean.source.Position;

class ProgramReaderTest {
  /** The printed program from main's first line on, on one line and without comments. */
  private static String normalised(String source) {
    IntProgram program = ProgramReader.read(source, "p.c");
    String text = ProgramPrinter.print(program);
    assertThat(ProgramReader.read(text, "again.c")).isEqualTo(program);
    return text.substring(text.indexOf("int main(void) {") + 16, text.lastIndexOf('}'))
        .replaceAll("//.*", "")
        .replaceAll("\\s+", " ")
        .trim();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
      x = 1; while (x <= 100) x = x + 1; => int x; x = 1; while (x <= 100) { x = x + 1; }
      long x = ?; x += ? ? 1 : -2; => long x; x = ANY(long); x = x + (ANY(int) ? 1 : -2);
      for (i = 0; i < 9; i++) { if (i) continue; } => int i; i = 0; while (i < 9) { if (i) { goto next_round; } next_round:; i = i + 1; }
      do --n; while (n); => int n; while (1) { n = n - 1; if (!n) { break; } }
      while (n--) ; => int n, old_n; while (1) { old_n = n; n = n - 1; if (!old_n) { break; } }
      int i = 1; { char i = 300; i++; } i--; => int i; signed char i_2; i = 1; i_2 = 44; i_2 = i_2 + 1; i = i - 1;
      if (a && b++) a = 0; => int a, b, old_b, chosen; if (a) { old_b = b; b = b + 1; chosen = old_b != 0; } else { chosen = 0; } if (chosen) { a = 0; }
      unsigned u = __VERIFIER_nondet_uint(); assume(u < -1); => unsigned int u; u = ANY(unsigned int); assume(u < 4294967295U);
      while (1) { int t; } => int t; while (1) { t = ANY(int); }
      """)
  void lowersHandWrittenC(String source, String expected) {
    assertThat(normalised(source)).isEqualTo(expected);
  }

  @Test
  void readsFunctionsGlobalsAndMacros() {
    String source =
        """
        \uFEFF#include <assert.h>\r
        #define N (2 * 5)\r
        int g = N;
        long outside(int);
        int twice(int x) { return 2 * x; }
        int main(void) { int x = twice(g); twice(x); x = outside(x); assert(x < N); }""";
    assertThat(normalised(source))
        .isEqualTo(
            "int x_2; g = 2 * 5; x_2 = twice(g); twice(x_2); g = UNKNOWN(int, \"the call to outside\");"
                + " x_2 = UNKNOWN(long, \"the call to outside\"); CHECK(1, x_2 < 2 * 5, x_2);");
    assertThat(ProgramReader.read(source, "p.c").checks().get(0).position())
        .isEqualTo(new Position("p.c", 6, 62));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '"',
      textBlock =
          """
      x = ; => p.c:1:5: expected an integer expression
      int main() { y = 1; } => p.c:1:14: 'y' is not declared
      int f() { return 0; } => no function main
      char *p; => p.c:1:6: an integer program has no pointers
      char s[3]; => integer variables only
      goto out; => there is no label 'out'
      break; => not in a loop
      FORMAT(2) => has format 2
      int main() { CHECK(3, 1); } => check 3 has no SITE
      int main() { if (1) { => never closed
      x = 1; /* => never ends
      x = assert(1); => gives no value
      x = 99999999999999999999; => too large
      """)
  void namesTheMistake(String source, String message) {
    assertThatThrownBy(() -> ProgramReader.read(source, "p.c"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
