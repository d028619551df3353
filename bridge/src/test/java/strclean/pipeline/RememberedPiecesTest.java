package strclean.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import strclean.cfg.Action;
import strclean.cfg.Cfg;
import strclean.cfg.Edge;
import strclean.export.CutGraph;
import strclean.export.GraphJson;
import strclean.export.GraphReader;
import strclean.export.InvariantFile;
import strclean.extract.Extractor;
import strclean.files.Disk;
import strclean.frontend.CompilerOptions;
import strclean.integer.IntProgram;
import strclean.integer.text.ProgramPrinter;
import strclean.integer.text.ProgramReader;
import strclean.memo.Memo;
import strclean.models.Library;
import strclean.solver.Solution;
import strclean.solver.Solver;

/** After an edit of one file, the pieces of the others must be those of a first check. */
class RememberedPiecesTest {
  private static final Map<String, String> PROJECT =
      Map.of(
          "a.c",
          """
          #include <stdio.h>
          #include <stdlib.h>
          int deep(int n) { return n > 0 ? deep(n - 1) : 0; }
          int spare(int n) { return n > 0 ? spare(n - 1) : 0; }
          int main(void) { char s[2]; return s[1] = 0; }
          """,
          "b.c",
          "const int limit = 3;\nconst int *const chosen = &limit;\n",
          "c.c",
          "int small(void) { return 2; }\n",
          "d.c",
          "extern const int other;\nconst int *const far = &other;\n",
          "e.c",
          "const int other = 1;\n",
          "z.c",
          """
          #include <stdio.h>
          #include <stdlib.h>
          extern const int limit, *const far;
          int small(void), deep(int), fork(void), kept;
          int needy(char s[static 4], int n) { return n > 0 ? needy(s, n - 1) : s[3]; }
          int use(void) {
            char s[4] = {0};
            deep(1);
            s[limit] = s[small()] = s[*far] = 0;
            kept = 1;
            fork();
            s[kept] = 0;
            FILE *out = stdout;
            for (int i = 0; i < 4; i++) s[i] = 0;
            char *home = getenv("HOME"), *again = getenv("HOME");
            return fputs(s, out) + (home ? *again : 0);
          }
          """);

  @TempDir Path folder;

  private record Checked(IntProgram program, Solved solved, Memo memo) {
    String text() {
      return ProgramPrinter.print(program);
    }

    /** The definitions of the pieces of the last file. */
    String last() {
      return text().substring(text().indexOf("void main_f6n0(void) {"));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          b.c | = 3 | = 4
          c.c | return 2 | return 4
          c.c | return 2 | return small()
          c.c | int small | __attribute__((weak)) int small(void); void gone(void); void f(void) { gone(); } int small
          e.c | = 1 | = 4
          a.c | n > 0 ? deep(n - 1) : 0 | n
          a.c | return s[1] = 0 | s[0] = 0; return s[1] = 0
          a.c | return s[1] | int needy(); needy(s, 0); return s[1]
          a.c | return s[1] | stdout = 0; return s[1]
          a.c | return s[1] | unsetenv("HOME"); return s[1]
          a.c | return s[1] | int pthread_atfork(); pthread_atfork(0, 0, 0); return s[1]
          a.c | int main | extern const int limit __asm__("another"); int f(void) { return limit; } int main
          """)
  void anEditElsewhereThatBearsOnAPieceIsSeen(String file, String old, String replacement)
      throws IOException {
    Checked first = checkProject();
    edit(file, old, replacement);
    Checked second = check(first.memo.saved());
    Checked fresh = check(new byte[0]);

    assertThat(fresh.last()).isNotEqualTo(first.last());
    assertThat(second.text()).isEqualTo(fresh.text());
    assertThat(second.solved).isEqualTo(fresh.solved);
  }

  @Test
  void onlyTheEditedFileIsExtractedAndOnlyItsChangedPiecesAreSolved() throws IOException {
    Checked first = checkProject();
    assertThat(check(first.memo.saved()).memo.added()).isZero();
    edit("a.c", "return s[1] = 0", "s[0] = 0; return s[1] = 0");

    // Its instrumented text, outline and tree; the list of sections and its own; the piece of main.
    assertThat(check(first.memo.saved()).memo.added()).isEqualTo(6);
  }

  @Test
  void theFileAndTheWholeGraphGiveTheSameSolution() throws IOException {
    Checked checked = checkProject();
    IntProgram read = ProgramReader.read(checked.text(), "program.c");
    Cfg graph = Cfg.of(read);
    Solution whole = Solver.solve(graph, Solver.Options.DEFAULT);

    assertThat(graph.alternatives()).hasSizeGreaterThan(PROJECT.size());
    assertThat(Solved.of(read, "", Memo.NONE)).isEqualTo(checked.solved);
    assertThat(whole.results()).isEqualTo(checked.solved.results());
    assertThat(InvariantFile.points(new CutGraph(graph), whole::invariant))
        .isNotEmpty()
        .isEqualTo(checked.solved.invariants());
  }

  @Test
  void anExportedGraphIsSolvedPieceByPieceUnlessAnEditJoinsThem() throws IOException {
    Checked checked = checkProject();
    Cfg graph = Cfg.of(checked.program);
    Cfg read = new GraphReader(GraphJson.write(graph, List.of()), "program.json").graph();

    assertThat(read.alternatives()).hasSameSizeAs(graph.alternatives());
    assertThat(Solved.of(read, Solver.Options.DEFAULT, Memo.NONE)).isEqualTo(checked.solved);

    List<Edge> edges = new ArrayList<>(graph.edges());
    Edge last = edges.get(edges.size() - 1);
    edges.add(new Edge(edges.size(), last.to(), 2, new Action.Skip(), null, last.context()));
    assertThat(Cfg.of(graph.size(), edges, graph.checks()).alternatives()).isEmpty();
  }

  private Checked checkProject() throws IOException {
    for (var file : PROJECT.entrySet()) {
      Files.writeString(folder.resolve(file.getKey()), file.getValue());
    }
    return check(new byte[0]);
  }

  private void edit(String file, String old, String replacement) throws IOException {
    assertThat(PROJECT.get(file)).contains(old);
    Files.writeString(folder.resolve(file), PROJECT.get(file).replace(old, replacement));
  }

  private Checked check(byte[] saved) {
    Job job = new Job(Memo.of(saved), progress -> {}, Extractor.LARGEST_OBJECT, 0);
    CompilerOptions options = new CompilerOptions(List.of("cc"), List.of());
    List<Source> sources = Disk.list(folder).stream().map(f -> new Source(f, options)).toList();
    IntProgram program =
        Pipeline.extract(Pipeline.instrument(sources, Library.builtIn(), job), job);
    return new Checked(program, Solved.of(program, "", job.memo()), job.memo());
  }
}
