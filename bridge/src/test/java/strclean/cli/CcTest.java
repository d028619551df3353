package strclean.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import strclean.files.Disk;
import strclean.process.Command;
import strclean.process.Outcome;
import strclean.testing.Tools;

/** {@code strclean cc} as a build system sees it: a process, in the project's folder. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class CcTest {
  private static final String SEPARATOR = "-DSEPARATOR=' '";

  private Path tools;
  private Workspace work;

  @BeforeAll
  void writeLauncher(@TempDir Path folder) throws IOException {
    tools = folder;
    Path launcher = folder.resolve("strclean");
    Files.writeString(
        launcher,
        "#!/bin/sh\nexec \"$JAVA\" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC strclean.cli.Main \"$@\"\n");
    assertThat(launcher.toFile().setExecutable(true)).isTrue();
  }

  @BeforeEach
  void copyProject(@TempDir Path folder) {
    work = new Workspace(folder);
    Disk.list(Path.of("..", "testdata", "runtime", "project"))
        .forEach(file -> work.write(file.getFileName().toString(), Disk.readText(file)));
  }

  @Test
  void makeBuildsALibraryWithAPlainObjectInIt() {
    Tools.assumeInstalled("make");
    assertSucceeds("make -s -j2 CC='strclean cc --keep-instrumented kept'");

    assertChecksItself("./words");
    assertThat(work.read("split.d")).isEqualTo("split.o: split.c words.h\n");
    assertThat(shell("cat kept/split.c-*/split.c").out())
        .contains("// Goes beyond the array", "#include <string.h>", "textIsNull");
    assertThat(shell("readelf --debug-dump=decodedline split.o").out())
        .containsPattern("split.c +9 ");
  }

  @Test
  void cmakeBuildsTheSame() {
    Tools.assumeInstalled("cmake");
    assertSucceeds("CC='strclean cc' cmake -B build . && cmake --build build -j2");

    assertChecksItself("build/words");
  }

  @Test
  void aCompilerOfCppLinksTheRuntimeIn() {
    Tools.assumeInstalled("g++");
    work.write("extra.cpp", "#include <string>\nstd::string extra = \"C++\";\n");
    assertSucceeds(
        "cc -c legacy.c && strclean cc -c \""
            + SEPARATOR
            + "\" split.c main.c"
            + " && strclean cc --cc g++ extra.cpp main.o split.o legacy.o -o words");

    assertChecksItself("./words");
  }

  @Test
  void buffersCrossIntoASharedLibrary() {
    work.write("arguments", "-shared -fPIC \"" + SEPARATOR + "\" -x c split.c -x none legacy.s");
    assertSucceeds(
        "cc -S -fPIC legacy.c && strclean cc @arguments -o libwords.so"
            + " && strclean cc main.c -L. -lwords -Wl,-rpath,. -o words");

    assertChecksItself("./words");
  }

  @Test
  void theCompilersOwnWordsAndStatusReachTheUser() {
    for (String words : List.of("-c split.c", "-E main.c", "-MM main.c", "missing.o")) {
      Outcome plain = shell("cc " + words);
      Outcome ours = shell("strclean cc " + words);

      assertThat(List.of(ours.status(), ours.out(), ours.err()))
          .as(words)
          .isEqualTo(List.of(plain.status(), plain.out(), plain.err()));
    }
  }

  @Test
  void aFunctionThatCannotBeInstrumentedIsNamedAndLeft() {
    Path source =
        work.write("naked.c", "__attribute__((naked)) void f(void) { __asm__(\"ret\"); }");
    Invocation built = Invocation.of("cc", "-S", source, "-o", work.root().resolve("naked.s"));

    assertThat(built.status()).isZero();
    assertThat(built.err()).contains("naked.c:1:1: f is not instrumented: it is naked");
    assertThat(work.read("naked.s")).contains("ret");
  }

  @Test
  void provedChecksAreLeftOutAndTheOthersStay() {
    assertThat(check().status()).isEqualTo(1);
    assertThat(build("words", "main.c", "split.c", "legacy.c").status()).isZero();

    assertChecksItself("./words");
    assertSucceeds("STRCLEAN_RESULTS=some.json ./words a");
    assertSucceeds("strclean cc \"" + SEPARATOR + "\" *.c && STRCLEAN_RESULTS=all.json ./a.out a");
    assertThat(passed("some.json")).isPositive().isLessThan(passed("all.json") * 2 / 3);
  }

  @Test
  void aProgramWithNoCheckLeftMeasuresNoRoom() {
    work.write(
        "pair.c",
        """
        struct pair { int first, second; };
        static int sum(struct pair *p) { return p->first + p->second; }
        int main(void) { struct pair both = {1, -1}; return sum(&both); }
        """);

    assertSucceeds(
        "strclean check pair.c && strclean cc --omit-proved strclean-out pair.c && ./a.out");
  }

  @Test
  void provedCodeCanBeASharedLibrary() {
    check();
    String cc = "strclean cc --omit-proved " + work.out() + " -O2 \"" + SEPARATOR + "\" ";
    assertSucceeds(cc + "-fPIC -shared split.c legacy.c -o libsplit.so");
    assertSucceeds(cc + "main.c ./libsplit.so -o words");

    assertChecksItself("./words");
  }

  @Test
  void staleProofsAreRefused() {
    check();
    assertThat(build("split.o", "-c", "split.c").status()).isZero();
    assertThat(build("split.o", "-c", "-funsigned-char", "split.c").err()).contains("stale");
    work.edit("main.c", "i < words", "i <= words");
    Invocation edited = build("main.o", "-c", "main.c");
    check();
    build("words", "main.c", "split.o", "legacy.c");
    Outcome mixed = shell("./words a");

    assertThat(edited.status()).isEqualTo(2);
    assertThat(edited.err()).contains("are stale", "main.c was not checked as it is now");
    assertThat(mixed.status()).isEqualTo(2);
    assertThat(mixed.err()).contains("proved of other sources");
  }

  @Test
  void runLeavesOutProvedChecksButKeepsTheEffectsOfAnAssert() {
    Path source =
        work.write(
            "all.c",
            """
            #include <assert.h>
            #include <stdlib.h>
            #include <string.h>
            static int last(const char *p) { return p[strlen(p) - 1]; }
            int main(void) {
              char *p = strdup("abc"), *held[] = {p};
              int count = 0;
              assert(++count);
              int result = p ? last(held[0]) + count : 0;
              free(p);
              return result;
            }
            """);
    assertThat(work.run("run", "--omit-proved", source).status()).isEqualTo(2);
    assertThat(work.run("check", "--fail-on", "unproved", source).status()).isZero();

    assertThat(work.run("run", "--omit-proved", source).err())
        .contains("exited with 100")
        .doesNotContain("passed");
    work.edit("all.c", "- 1", "+ 1");
    assertThat(work.run("run", "--omit-proved", source).err()).contains("are stale");
  }

  private Invocation check() {
    return work.run("check", SEPARATOR, work.root());
  }

  /** Builds with the proofs in the output folder. Words that are no options name files. */
  private Invocation build(String output, String... words) {
    return Invocation.of(
        Stream.concat(
                Stream.of(
                    "cc",
                    "--omit-proved",
                    work.out(),
                    SEPARATOR,
                    "-o",
                    work.root().resolve(output)),
                Stream.of(words)
                    .map(word -> word.startsWith("-") ? word : work.root().resolve(word)))
            .toArray());
  }

  private long passed(String results) {
    return work.read(results).lines().filter(line -> line.contains("\"passed\"")).count();
  }

  private void assertChecksItself(String program) {
    Outcome clean = shell(program + " 'a b c'");
    Outcome flawed = shell(program + " 'a b c d'");

    assertThat(clean.err()).isEmpty();
    assertThat(clean.out()).isEqualTo("'a'\n'b'\n'c'\n");
    assertThat(flawed.status()).isEqualTo(1);
    assertThat(flawed.err())
        .contains("split.c:9:9: failed: writes words->word[3]", "the buffer is words, declared at");
  }

  private void assertSucceeds(String line) {
    Outcome outcome = shell(line);
    assertThat(outcome.status()).as(outcome.out() + outcome.err()).isZero();
    assertThat(outcome.err()).isEmpty();
  }

  private Outcome shell(String line) {
    return Command.of("sh", "-c", line)
        .in(work.root())
        .withVariable("PATH", tools + ":" + System.getenv("PATH"))
        .withVariable("JAVA", Path.of(System.getProperty("java.home"), "bin", "java").toString())
        .withVariable("CLASSPATH", System.getProperty("java.class.path"))
        .withVariable("XDG_CACHE_HOME", tools.toString())
        .withVariable("STRCLEAN_CC", "")
        .withVariable("CC", "")
        .withTimeout(Duration.ofMinutes(5))
        .run();
  }
}
