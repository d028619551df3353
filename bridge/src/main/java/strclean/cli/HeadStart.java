package strclean.cli;

import java.util.List;
import java.util.Set;
import strclean.c.TranslationUnit;
import strclean.extract.Extractor;
import strclean.frontend.FrontEnd;
import strclean.integer.IntProgram;
import strclean.models.Library;
import strclean.parallel.Workers;
import strclean.solver.Solution;
import strclean.solver.Solver;

/**
 * Uses a second core while the first reads the command line. On a small input, most time goes to
 * Java loading and linking code at its first use.
 */
final class HeadStart {
  private static final Set<String> READ_C = Set.of("check", "instrument", "run", "cc");

  /** As the extractor sees instrumented C. */
  private static final String REHEARSAL =
      """
      char *strcpy(char *, const char *);
      long __strclean_alloc(const void *);
      void __strclean_check(int, const char *, const char *, int, int, const char *, _Bool, ...);
      int main(void) {
        char s[4];
        strcpy(s, "ab");
        for (int i = 0; s[i]; i++) {
          __strclean_check(1, "bounds", "a.c", 1, 1, "writes s[{0}]", i < __strclean_alloc(s), i);
          s[i] = 'x';
        }
        return 0;
      }
      """;

  private HeadStart() {}

  static void begin(List<String> arguments) {
    String command = arguments.isEmpty() ? "" : arguments.get(0);
    if (Workers.cores() < 2 || !READ_C.contains(command)) {
      return;
    }
    Thread thread = new Thread(() -> prepare(command), "head start");
    thread.setDaemon(true);
    thread.start();
  }

  private static void prepare(String command) {
    Library.builtIn();
    if (command.equals("check")) {
      rehearse();
    }
  }

  /** Takes a tiny program through the later stages, for the sake of the code that this loads. */
  static Solution rehearse() {
    List<TranslationUnit> units = List.of(FrontEnd.readPreprocessed("a.c", REHEARSAL));
    IntProgram program =
        Extractor.extract(units, Library.builtIn(), Extractor.LARGEST_OBJECT).get(0);
    return Solver.solve(program, Solver.Options.DEFAULT);
  }
}
