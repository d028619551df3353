package strclean.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import strclean.process.Command;
import strclean.process.Outcome;

/** The user's models and contracts on their way through the commands. Verdicts are in testdata. */
class ModelsTest extends InWorkspace {
  private static final String CALLER =
      """
      #include <stdio.h>
      struct box { char *text; int size; float weight; };
      int fetch(char *s, int n, struct box *b);
      int main(void) {
        char s[8];
        struct box b = {s, 8};
        fetch(s, 8, &b);
        return puts(s);
      }
      """;
  private static final String FETCH = "fetch(s, n, b) { needs writable(s, n); text(s, n - 1); }";

  @Test
  void modelsTravelWithTheInstrumentedFiles() {
    Path file = work.write("prog.c", CALLER);
    assertThat(work.run("check", file, "--fail-on", "unproved").status()).isEqualTo(1);
    work.write("models/lib.model", FETCH);
    Path config = work.write("strclean.json", "{\"models\": [\"models/lib.model\"]}");
    work.run("instrument", file, "--config", config);
    work.write("models/lib.model", "gone");
    work.run("extract");
    assertThat(work.run("solve", "--fail-on", "unproved").status()).isZero();

    work.edit("out/instrumented/user.model", "text\\(s, n - 1\\)", "letters(s, n)");
    work.run("extract");
    assertThat(work.run("solve").out()).contains("error: puts reads s, which has no terminator");
    work.run("check", file);
    assertThat(work.out().resolve("instrumented/user.model")).doesNotExist();
  }

  @Test
  void aContractIsCheckedAsTheProgramRuns() {
    Path models =
        work.write(
            "lib.model",
            """
            name(s, n) { needs writable(s, n), holds(n > 1); k = any(1, n - 1); text(s, k); return k; }
            show(b) { needs object(b), readable(b->text, b->size); }
            after(s) { needs string(s); if (sLen == 0) return 0; return s + 1; }
            """);
    Path library =
        work.write(
            "lib.c",
            """
            #include <string.h>
            int name(char *s, unsigned long n) { strcpy(s, "a"); return n == 3 ? 2 : 1; }
            struct box { char *text; int size; };
            void show(struct box *b) { (void)b; }
            const char *after(const char *s) { if (!*s) return 0; return s + 1; }
            void *grab(int n) { static char pool[64]; return (void *)((unsigned long)pool ^ (n > 64)); }
            """);
    Path main =
        work.write(
            "main.c",
            """
            struct box { char *text; int size; };
            int name(char *s, unsigned long n);
            void show(struct box *b);
            const char *after(const char *s);
            void *grab(int n) __attribute__((alloc_size(1)));
            int main(int argc, char **argv) {
              char s[4];
              int n = argv[1][0] - '0';
              struct box b = {s, n == 6 ? 5 : 4};
              name(s, n > 5 ? 4 : n);
              show((void *)&b);
              return *after(s) + !!after("") + ((char *)grab(4))[n == 7 ? 4 : 3];
            }
            """);
    Path program = work.root().resolve("prog");
    Invocation built =
        Invocation.of("cc", "--models", models, "-Wall", "-Werror", main, library, "-o", program);
    assertThat(built).isEqualTo(new Invocation(0, "", ""));
    assertThat(runWith(program, "4").succeeded()).isTrue();
    assertThat(runWith(program, "1").err()).contains("main.c:10:3", "name needs n > 1, but n is 1");
    assertThat(runWith(program, "3").err()).contains("lib.c:2:", "name returns 2 without");
    assertThat(runWith(program, "5").err()).contains("5 bytes into s, which has room for 4");
    assertThat(runWith(program, "6").err()).contains("main.c:11:3", "reads 5 bytes");
    assertThat(runWith(program, "7").err()).contains("main.c:12:", "allocated by grab");
  }

  private Outcome runWith(Path program, String argument) {
    return Command.of(List.of(program.toString(), argument)).in(work.root()).run();
  }

  @Test
  void whatAContractAssumesIsListed() {
    work.run(
        "check",
        work.write("lib.c", "int first(const char *s) { return *s; }"),
        "--models",
        work.write("lib.model", "first(s) { needs string(s); }"));
    assertThat(work.read("out/results/solver.json")).contains("meet a contract's needs");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '"',
      textBlock =
          """
      fetch(s, n) {} => has 2 parameters, but the C has 3
      fetch(s, s, b) {} => two parameters of one name
      fetch(s, ..., b) {} => must be the last
      fetch(s, n, b) { needs string(n); } => uses n as a pointer
      fetch(s, n, b) { needs writable(s, s); } => uses s as an integer
      fetch(s, n, b) { needs writable(s); } => wrong number of arguments
      fetch(s, n, b) { needs writable(s + 1, n); } => a parameter, not s + 1
      fetch(s, n, b) { needs writable(s, n / 0); } => divides by 0
      fetch(s, n, b) { needs writable(s, any(0, n)); } => any, which is no function for a need
      fetch(s, n, b) { needs readable(b->text, 1); } => before it needs object(b)
      fetch(s, n, b) { needs object(b), holds(b->weight > 1); } => b->weight, which is no integer
      fetch(s, n, b) { needs prints(s); } => '...' or a va_list
      fetch(s, n, b) { txet(s, n); } => txet, which is no action
      fetch(s, n, b) { n = 1; } => assigns to its parameter n
      fetch(s, n, b) { k = s; k = 1; } => both as a pointer and as an integer
      fetch(s, n, b) { stop(); needs valid(s); } => needs must come before
      fetch(s, n, b) {} fetch(s, n, b) {} => already has a model
      strlen(s, n) {} => built-in model with 1 parameters
      """)
  void aMistakeInAModelIsNamedWithItsLine(String model, String cause) {
    Path models = work.write("lib.model", "// Ours.\n" + model);
    Invocation check = work.run("check", work.write("prog.c", CALLER), "--models", models);
    assertThat(check.err()).contains("lib.model:2:", cause).hasLineCount(1);
    assertThat(check.status()).isEqualTo(2);
  }
}
