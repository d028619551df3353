package strclean.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import strclean.cases.Case;
import strclean.extract.Extractor;
import strclean.files.Disk;
import strclean.frontend.CompilerOptions;
import strclean.memo.Memo;
import strclean.models.Library;
import strclean.pipeline.Job;
import strclean.pipeline.Pipeline;
import strclean.pipeline.Source;
import strclean.results.Verdict;

/** A check that builds on what the last one remembered must write what a first one would. */
class SecondCheckTest extends InWorkspace {
  private static final List<String> CASES =
      List.of("loops/escape_quotes.c", "memory/rename_account.c", "calls/slugify_title.c");

  private int freshRuns;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anEditThatMovesTheIdsOfLaterFilesGivesTheFilesOfAFirstCheck(boolean oneMain) {
    work.write("src/a.c", "void first(void) { char s[2]; s[0] = 0; }\n");
    StringBuilder calls = new StringBuilder();
    for (int i = 0; i < CASES.size(); i++) {
      String text = Case.in(CASES.get(i)).get(0).flawed();
      work.write("src/b" + i + ".c", oneMain ? text.replace("main(", "b" + i + "(") : text);
      calls.append(oneMain ? "if (n == %d) return b%<d(n, words);".formatted(i + 1) : "");
    }
    work.write(
        "src/c.c",
        "int b0(), b1(), b2(); void first(void);\n"
            + "int main(int n, char **words) { %s first(); return 0; }\n".formatted(calls));
    work.run("check", source());
    work.edit("src/a.c", "s\\[0] = 0;", "\ns[1] = 0; s[2] = 0;");
    assertThat(checkBothWays()).contains("writes s[2]");
    assertThat(work.run("crosscheck", "--certify", "--timeout", "120").status()).isZero();
  }

  @Test
  void aSecondCheckPrintsAndLeavesAllThatAFirstOneWould() throws IOException {
    for (int i = 0; i < CASES.size(); i++) {
      String text = Case.in(CASES.get(i)).get(0).flawed();
      work.write("src/b" + i + ".c", text.replace("main(", "b" + i + "("));
    }
    work.write(
        "src/a.c",
        """
        int b0(), b1(), b2();
        int main(int n, char **words) { return n == 1 ? b0(n, words) : b1(n, words); }
        """);
    work.run("check", source());
    work.edit("src/a.c", "b1\\(n, words\\)", "words[1][0] + b2(n, words)");
    String printed = work.run("check", source()).out();
    Path second = Files.move(work.out(), work.root().resolve("second"));
    assertThat(work.run("check", source()).out()).isEqualTo(printed);
    assertThat(contents(second)).isNotEmpty().isEqualTo(contents(work.out()));
  }

  /** Each file's bytes by its name, but for the memo's. */
  private static Map<Path, ByteBuffer> contents(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(file -> Files.isRegularFile(file) && !file.endsWith(".strclean-memo"))
          .collect(Collectors.toMap(folder::relativize, file -> ByteBuffer.wrap(Disk.read(file))));
    }
  }

  @Test
  void headersFlagsModelsAndLayoutAllCount() {
    work.write("src/a.c", "#include <size.h>\nint main(void) { return get(4 + MORE); }\n");
    work.write("src/b.c", "int other;\n");
    work.write("late/size.h", "static int get(int i) { char s[5] = {0}; return s[i]; }\n");
    Object[] flags = {
      "-I", work.root().resolve("early"), "-I", work.root().resolve("late"), "-DMORE=0"
    };
    assertThat(checkBothWays(flags)).doesNotContain("error");
    flags[4] = "-DMORE=1";
    assertThat(checkBothWays(flags)).contains("size.h:1:49: error");
    work.edit("late/size.h", "return", "/* moved */ return");
    assertThat(checkBothWays(flags)).contains("size.h:1:61: error");
    work.write("early/size.h", "int get(int i);\n");
    assertThat(checkBothWays(flags)).doesNotContain("error");
    Path models = work.write("get.model", "get(i) { needs holds(i < 5); }\n");
    flags[2] = "--models";
    flags[3] = models;
    assertThat(checkBothWays(flags)).contains("error");
  }

  @Test
  void verdictsFollowEditsOfABufferACallerAndTheLines() {
    work.write(
        "src/fill.c",
        """
        int fill(int n) {
          char s[8];
          int j = 0;
          for (int i = 0; i < n; i++) { s[j] = 'x'; j += 2; }
          return j;
        }
        """);
    work.write("src/main.c", "int fill(int);\nint main(void) { return fill(4); }\n");
    assertThat(checkBothWays()).doesNotContain("warning");
    assertThat(checkBothWays()).doesNotContain("warning");
    work.edit("src/fill.c", "s\\[8]", "s[6]");
    assertThat(checkBothWays()).contains("fill.c:4:33: warning");
    work.edit("src/fill.c", "^", "\n");
    assertThat(checkBothWays()).contains("fill.c:5:33: warning");
    work.edit("src/main.c", "fill\\(4", "fill(3");
    assertThat(checkBothWays()).doesNotContain("warning");
    checkBothWays();
    work.run("check", source(), "--domain", "interval");
    assertThat(work.verdicts("solver-interval")).contains(Verdict.WARNING);
  }

  @Test
  void aNewBufferLeavesTheNumbersOfThoseInOtherFiles() {
    work.write("src/a.c", "int b(int);\nint main(int n, char **words) { return b(n); }\n");
    work.write("src/b.c", "int b(int n) { char s[2] = {0}, *p = n ? s : 0; return *p; }\n");
    Supplier<List<String>> numbers =
        () -> {
          work.run("check", source());
          return Pattern.compile("(?<=Buffer)\\w* = ([1-9]\\d*);")
              .matcher(work.read("out/integer/program.c"))
              .results()
              .map(found -> found.group(1))
              .toList();
        };
    List<String> before = numbers.get();
    work.edit("src/a.c", "return", "char added[2]; added[1] = 0; return");
    assertThat(numbers.get()).isNotEmpty().isEqualTo(before);
  }

  @Test
  void aResultThatIsTakenWholeKeepsItsPartsForTheNextRun() {
    Memo first = Memo.of(new byte[0]);
    Function<Memo, String> part = memo -> memo.get(memo.key("part"), String.class, () -> "a");
    first.getWithParts(first.key("whole"), String.class, part);
    Memo unchanged = Memo.of(first.saved());
    unchanged.getWithParts(first.key("whole"), String.class, part);
    Memo edited = Memo.of(unchanged.saved());
    edited.getWithParts(first.key("another whole"), String.class, part);
    assertThat(List.of(first.added(), unchanged.added(), edited.added())).containsExactly(2, 0, 1);
  }

  @Test
  void onlyTheEditedFileAndItsProgramAreWorkedOutAgain() {
    for (String name : List.of("a", "b", "c")) {
      work.write("src/" + name + ".c", "int main(void) { char s[2]; return s[1] = 0; }\n");
    }
    Memo first = extractWith(new byte[0]);
    assertThat(extractWith(first.saved()).added()).isZero();
    work.edit("src/a.c", "return", "s[0] = 0; return");
    assertThat(extractWith(first.saved()).added()).isEqualTo(first.added() / 3);
    byte[] damaged = first.saved();
    damaged[damaged.length / 2]++;
    assertThat(extractWith(damaged).added()).isEqualTo(first.added());
    assertThat(extractWith(new byte[0]).saved()).isEqualTo(extractWith(new byte[0]).saved());
  }

  private Memo extractWith(byte[] saved) {
    Job job = new Job(Memo.of(saved), progress -> {}, Extractor.LARGEST_OBJECT);
    CompilerOptions options = new CompilerOptions(List.of("cc"), List.of());
    List<Source> sources = Disk.list(source()).stream().map(f -> new Source(f, options)).toList();
    Pipeline.extract(Pipeline.instrument(sources, Library.builtIn(), job), job);
    return job.memo();
  }

  /** Checks again, and also stage by stage in a new folder, where nothing is remembered. */
  private String checkBothWays(Object... flags) {
    Object[] words = new Object[flags.length + 1];
    System.arraycopy(flags, 0, words, 1, flags.length);
    words[0] = source();
    String printed = work.run("check", words).out();
    Workspace fresh = new Workspace(work.root().resolve("fresh" + ++freshRuns));
    fresh.run("instrument", words);
    fresh.run("extract");
    fresh.run("solve");
    for (String name :
        List.of(
            "out/integer/program.c",
            "out/results/solver.json",
            "out/results/invariants/solver.json")) {
      assertThat(work.read(name)).isEqualTo(fresh.read(name));
    }
    return printed;
  }

  private Path source() {
    return work.root().resolve("src");
  }
}
