package strclean.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static strclean.results.Verdict.ERROR;
import static strclean.results.Verdict.UNPROVED;
import static strclean.results.Verdict.UNREACHABLE;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import strclean.json.Json;
import strclean.process.Command;
import strclean.results.Verdict;
import strclean.testing.Tools;

class ProjectTest extends InWorkspace {
  private static final String USES_SIZE =
      "int size(void);\nstatic int k(void) { return %d; }\n"
          + "int main(void) { char s[%d];\ns[k()] = 0;\ns[size()] = 0; return 0; }\n";

  @Test
  void aFlawThatNeedsThreeFilesOfACmakeProjectIsItsOnlyFinding(@TempDir Path folder) {
    Tools.assumeInstalled("cmake");
    Workspace project = new Workspace(folder.resolve("my project"));
    project.write(
        "CMakeLists.txt",
        """
        cmake_minimum_required(VERSION 3.10)
        project(greet C)
        add_library(names STATIC lib/name.c lib/util.c)
        target_include_directories(names PUBLIC include)
        target_compile_definitions(names PUBLIC "GREETING=\\"hello, dear\\"")
        add_executable(greet app/main.c app/util.c)
        add_executable(selftest test/main.c)
        target_link_libraries(greet names)
        target_link_libraries(selftest names)
        """);
    project.write(
        "include/name.h",
        "extern const char *text;\nchar *new_name(void);\nvoid set_name(char *name);\n");
    project.write("app/util.c", "#include \"name.h\"\nconst char *text = GREETING;\n");
    project.write(
        "lib/util.c",
        "#include <stdlib.h>\nstatic int size(void) { return 11; }\n"
            + "char *new_name(void) { return malloc(size()); }\n");
    project.write(
        "lib/name.c",
        "#include <string.h>\n#include \"name.h\"\nvoid set_name(char *name) {\n  strcpy(name, text);\n}\n");
    String main =
        "#include \"name.h\"\nint main(void) {\n  char *name = new_name();\n"
            + "  if (name) set_name(name);\n  return 0;\n}\n";
    project.write("app/main.c", main);
    project.write("test/main.c", main + "const char *text = \"short\";\n");
    Command cmake = Command.of("cmake", "-B", "build", "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON");
    assertThat(cmake.in(project.root()).run().succeeded()).isTrue();

    Invocation flawed = project.run("check", "-p", project.root().resolve("build"), "--all");
    assertThat(flawed.findings())
        .singleElement()
        .asString()
        .contains("lib/name.c:4:3: error: ", "12 bytes", "room for 11");
    assertThat(flawed.out()).contains("app/main.c:4").doesNotContain("test/main.c");
    project.edit("lib/util.c", "11", "12");
    assertThat(project.run("check", "-p", project.root().resolve("build")).status()).isZero();
    assertThat(project.verdicts("solver")).allMatch(Verdict::isProof);
  }

  @Test
  void eachMainIsLinkedWithTheNearestDefinitionAndTheResultsSaySo() {
    work.write("src/a/main.c", USES_SIZE.formatted(3, 8));
    work.write("src/a/util.c", "int size(void) { return 7; }\n");
    work.write("src/b/main.c", USES_SIZE.formatted(9, 10));
    work.write("src/b/util.c", "int size(void) { return 40; }\n");
    assertThat(work.run("check", source(), "--all").findings())
        .singleElement()
        .asString()
        .contains("b/main.c:5:1: error: writes s[40]");
    assertThat(Invocation.of("explain", work.out(), "--check", "4").out()).contains("writes s[40]");
    String results = work.read("out/results/solver.json");
    assertThat(results).containsPattern("b/main.c is linked with .*b/util.c, not with .*a/util.c");
    work.run("extract");
    work.run("solve");
    assertThat(work.read("out/results/solver.json")).isEqualTo(results);
    assertThat(work.run("crosscheck", "--certify", "--timeout", "120").status()).isZero();
  }

  @Test
  void definitionsThatAreEquallyNearAreAllTried() {
    work.write("src/main.c", USES_SIZE.formatted(3, 8));
    work.write("src/a.c", "int size(void) { return 7; }\n");
    work.write("src/b.c", "int size(void) { return 8; }\n");
    work.write("src/c.c", "int size(void) { return 6; }\n");
    assertThat(work.run("check", source()).out()).contains("error: writes s[8]");
  }

  @Test
  void aWeakDefinitionMayBeReplacedAndAFileThatNoMainNeedsIsALibrary() {
    work.write("src/one.c", "int main(void) { return 0; }\n");
    work.write(
        "src/two.c",
        USES_SIZE.formatted(3, 8) + "__attribute__((weak)) int size(void) { return 1; }\n");
    work.write("src/strong.c", "int size(void) { return 8; }\n");
    work.write("src/plugin.c", "void clear(char *p) { p[3] = 0; }\n");
    work.run("check", source());
    assertThat(work.verdicts("solver")).contains(ERROR, UNPROVED).doesNotContain(UNREACHABLE);
  }

  @Test
  void aDatabaseMayHaveLaunchersOtherLanguagesAndOneFileBuiltTwice() {
    work.write("src/main.c", USES_SIZE.formatted(3, 8));
    work.write("src/size.c", "#include <size.h>\nint size(void) { return SIZE + MORE; }\n");
    work.write("include dir/size.h", "#define SIZE 7\n");
    Path database =
        database(
            entry("main.c", "command", "ccache cc -Wall -c -o main.o main.c"),
            entry("size.c", "command", "cc '-I../include dir' -DMORE=0 -MD -MF size.d -c size.c"),
            entry(
                "size.c",
                "arguments",
                List.of("cc", "-I", "../include dir", "-DMORE=2", "-c", "size.c")),
            entry("gui.cpp", "command", "c++ -c gui.cpp"),
            entry("start.S", "command", "cc -c start.S"));
    Invocation check = work.run("check", "-p", database);
    assertThat(check.findings()).singleElement().asString().contains("writes s[9]");
    assertThat(check.status()).isEqualTo(1);
    assertThat(work.root().resolve("src/size.d")).doesNotExist();
    assertThat(work.run("explain", "-p", database, "--check", "2").out()).contains("writes s[9]");
  }

  @Test
  void eachFileKeepsItsOwnTargetAndCompilerThroughTheStages() {
    work.write("src/main.c", "int main(void) { char s[sizeof(long)]; s[5] = 0; return 0; }\n");
    work.write("src/cross-cc", "#!/bin/sh\nexec cc -m32 \"$@\"\n").toFile().setExecutable(true);
    Path database =
        database(
            entry("main.c", "command", "cc -c main.c"),
            entry("main.c", "command", "./cross-cc -c main.c"));
    work.run("instrument", "-p", database);
    work.run("extract");
    assertThat(work.run("solve").out()).contains("room for 4 bytes", "1 error, 1 safe");
  }

  @Test
  void aFileThatIsNamedTwiceIsReadOnce() {
    Path file = work.write("src/main.c", "int main(void) { char s[2]; s[1] = 0; return 0; }\n");
    assertThat(work.run("check", source(), file.resolveSibling("./main.c")).out())
        .isEqualTo("1 check: 1 safe\n");
  }

  @Test
  void theLargestObjectCanBeAdjusted() {
    Path file =
        work.write(
            "prog.c",
            "#include <string.h>\nint main(int argc, char **argv) {\n"
                + "  int n = strlen(argv[0]);\n  return argv[0][n];\n}\n");
    assertThat(work.run("check", file, "--fail-on", "unproved").status()).isZero();
    assertThat(work.run("check", file, "--largest-object", "16G").status()).isEqualTo(1);
    assertThat(work.read("out/results/solver.json")).contains("larger than 16 GiB");
    assertThat(work.run("check", file, "--largest-object", "big").err()).contains("from 4K");
  }

  @Test
  void progressShowsOnATerminalOnly() {
    work.write("src/a.c", "int a;\n");
    work.write("src/b.c", "int b;\n");
    assertThat(Invocation.on(true, "check", source(), "-o", work.out()).err())
        .contains("instrumenting file 2 of 2")
        .endsWith("\r\033[K");
    assertThat(work.run("check", source()).err()).isEmpty();
  }

  private Path source() {
    return work.root().resolve("src");
  }

  private Map<String, Object> entry(String file, String form, Object command) {
    return Json.object("directory", source().toString(), "file", file, form, command);
  }

  private Path database(Object... entries) {
    return work.write("compile_commands.json", Json.text(List.of(entries)));
  }
}
