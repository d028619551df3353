package strclean.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static strclean.results.Verdict.ERROR;
import static strclean.results.Verdict.FAILED;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import strclean.cases.Case;
import strclean.files.Disk;
import strclean.process.Command;
import strclean.results.Verdict;

class PipelineTest extends InWorkspace {
  private static final String OVERFLOW =
      "int main(void) {\n  char s[10];\n  char *p = s + 7;\n  p[5] = 'a';\n  return 0;\n}\n";

  static List<Case> oneOfEachFolder() {
    return Disk.list(Case.FOLDER).stream()
        .filter(Files::isDirectory)
        .map(folder -> Case.in(folder.getFileName().toString()).get(0))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("oneOfEachFolder")
  void stagesOneByOneGiveTheFilesOfCheck(Case pair) {
    Path file = pair.write(true, work.root());
    Path joined = work.root().resolve("joined");
    int status = Invocation.of("check", file, "-o", joined).status();
    assertThat(work.run("instrument", file).status()).isZero();
    assertThat(work.run("extract").status()).isZero();
    assertThat(work.run("solve").status()).isEqualTo(status);
    for (String name : List.of("integer/program.c", "results/solver.json")) {
      assertThat(work.out().resolve(name)).hasSameTextualContentAs(joined.resolve(name));
    }
    assertThat(Command.of("cc", "-fsyntax-only", "integer/program.c").in(joined).run().succeeded())
        .isTrue();
    assertThat(work.run("crosscheck", "--certify", "--timeout", "120").status()).isZero();
  }

  @Test
  void anEditOfTheInstrumentedFileCounts() {
    assertThat(work.run("check", work.write("prog.c", OVERFLOW)).status()).isEqualTo(1);
    work.edit("out/instrumented/prog.c", "char s\\[10]", "char s[20]");
    work.run("extract");
    assertThat(work.out().resolve("results/solver.json")).doesNotExist();
    assertThat(work.run("solve").status()).isZero();
  }

  @Test
  void anEditOfTheIntegerProgramCounts() {
    work.run("check", work.write("prog.c", OVERFLOW));
    work.edit("out/integer/program.c", "(?m)^(\\s*)(CHECK\\(\\d)", "$1assume(0); $2");
    assertThat(work.run("diff").err()).contains("another version");
    assertThat(work.run("solve").status()).isZero();
  }

  @Test
  void allThreeStagesAgreeOnAFault() {
    Path file = work.write("prog.c", OVERFLOW);
    assertThat(work.run("check", file).out()).containsOnlyOnce(": error: ").contains("prog.c:4:3");
    assertThat(work.run("run", file).status()).isEqualTo(1);
    work.run("crosscheck");
    Invocation diff = work.run("diff");
    assertThat(diff.out())
        .containsPattern("prog.c:4:3 +bounds +error +violated +failed +confirmed");
    assertThat(diff.status()).isZero();
  }

  @Test
  void runsAddUpUntilTheSourceChanges() {
    String program =
        "int main(int argc, char **argv) { char s[2]; s[argc] = 0; return argv[0] == 0; }\n";
    Path file = work.write("prog.c", program);
    assertThat(work.run("run", file, "--", "--all", "--").status()).isEqualTo(1);
    assertThat(work.run("run", file).status()).isZero();
    assertThat(work.verdicts("runtime")).contains(FAILED);
    work.run("run", work.write("prog.c", program.replace("s[2]", "s[3]")));
    assertThat(work.verdicts("runtime")).doesNotContain(FAILED);
  }

  @Test
  void withZ3OnlyOpenChecksGoOutAndTheProverIsNamed() {
    Path file =
        work.write(
            "prog.c",
            "int main(void) { char s[20]; for (int i = 0; i < 10; i++) s[2 * i] = 0; return 0; }\n");
    Invocation check = work.run("check", file, "--domain", "sign", "--with", "z3");
    assertThat(check.out()).containsPattern("proved by the solver, [1-9] by z3");
    assertThat(work.run("solve", "--domain", "sign").out())
        .containsPattern("strclean explain '.*/out' --analysis sign --check 1");
    work.run("check", file, "--domain", "sign", "--with", "z3");
    assertThat(work.verdicts("solver-sign")).allMatch(Verdict::isProof);
    assertThat(work.read("out/results/solver-sign.json")).contains("\"by\": \"z3\"");
  }

  @Test
  void flagsComeFromTheProjectFileAndTheCommandLineInOrder() {
    work.write(
        "src/prog.c",
        "#include <size.h>\nint main(void) { char s[SIZE]; s[INDEX] = 0; return 0; }\n");
    work.write("src/old/broken.c", "not C");
    work.write("include/size.h", "#define SIZE 4\n");
    Path config =
        work.write(
            "strclean.json",
            "{\"flags\": [\"-Iinclude\", \"-DINDEX=4\"], \"exclude\": [\"src/old\"]}");
    Path folder = work.root().resolve("src");
    assertThat(work.run("check", folder, "--config", config).status()).isEqualTo(1);
    assertThat(
            work.run("check", folder, "--config", config, "-U", "INDEX", "-DINDEX=3", "-std=c99")
                .status())
        .isZero();
  }

  @Test
  void theTargetsFlagsReachTheLaterStages() {
    Path file =
        work.write(
            "prog.c", "int main(void) { char s[256], c = (char)200; s[c] = 0; return 0; }\n");
    work.run("instrument", file, "-funsigned-char");
    work.run("extract");
    assertThat(work.run("solve").status()).isZero();
    assertThat(work.run("check", file, "-fsigned-char").status()).isEqualTo(1);
  }

  @Test
  void anUnreadableFileIsCountedAndTheRestIsChecked() {
    Invocation check =
        work.run("check", work.write("prog.c", OVERFLOW), work.write("bad.c", "int x = ;"));
    assertThat(check.out()).contains("1 file could not be read");
    assertThat(check.status()).isEqualTo(2);
    assertThat(work.verdicts("solver")).contains(ERROR);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
      a.c => '#include "gone.h"' => gone.h
      a.c => int main(void) { return 1 +; } => a.c:1
      a.c => \\177ELF\\2\\1\\1\\0\\0\\0 => binary
      a.cpp => class A { public: int x; }; => C++
      """)
  void badSourceGivesOneMessageAndNoFolder(String name, String text, String cause) {
    Invocation check = work.run("check", work.write(name, text.translateEscapes()));
    assertThat(check.err()).contains(cause).containsOnlyOnce("strclean: ").doesNotContain("\tat ");
    assertThat(check.status()).isEqualTo(2);
    assertThat(work.out()).doesNotExist();
  }

  @Test
  void aBadSettingGivesOneMessage() {
    Path file = work.write("prog.c", OVERFLOW);
    Map.of(
            "gone.c", work.run("check", work.root().resolve("gone.c")),
            "no-such-cc", work.run("check", file, "--cc", "no-such-cc"),
            "did not write", Invocation.of("check", file, "-o", work.root()),
            "cannot create the output folder",
                Invocation.of("check", file, "-o", file.resolve("out")))
        .forEach(
            (cause, check) -> {
              assertThat(check.err()).contains(cause).hasLineCount(1);
              assertThat(check.status()).isEqualTo(2);
            });
    assertThat(Disk.list(work.root())).containsExactly(file);
  }

  @Test
  void anEmptyFileIsNothingToCheck() {
    assertThat(work.run("check", work.write("empty.c", "")))
        .isEqualTo(new Invocation(0, "nothing to check\n", ""));
  }

  @Test
  void aSourceInsideTheOutputFolderIsNotReplaced() {
    work.run("check", work.write("prog.c", OVERFLOW));
    Path inside = work.write("out/instrumented/prog.c", OVERFLOW);
    assertThat(work.run("check", inside).err()).contains("is inside the output folder");
    assertThat(inside).hasContent(OVERFLOW);
  }
}
