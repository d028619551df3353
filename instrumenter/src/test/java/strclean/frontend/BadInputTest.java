package strclean.frontend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import strclean.source.InputException;

class BadInputTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "#include \"gone.h\"                          | gone.h: No such file",
        "int f(void) { return 1 }                     | main.c:1:23: error: expected",
        "int f(void) { return n; }                    | undeclared",
        "int f(void) { if (1 +) ; }                   | error: expected expression",
        "int f(void) {                                | error: expected",
        "struct s { int a } b c;                      | error: expected",
        "#include <iostream>                          | looks like C++",
        "class a { public: int b; };                  | looks like C++",
        "int g(void); int f(char s[g()]) { return 1; } | a call in this array size",
        "struct p { int a, b; } d; void f(void) { struct p x[1] = {d, [0].a = 1}; } | overriding",
        "struct p { int a, b; }; void f(void) { struct p x[1] = {(struct p){1, 2}, [0].a = 1}; } | overriding",
        "struct p { int a, b; } d; void f(void) { struct p x[2] = {[0 ... 1] = d, [0].a = 1}; } | overriding",
        "int f(int n, char s[n += 4]) { return n; }   | an assignment or a call in this array size",
        "void f(int n) { int a[2][n]; __typeof__(a[n++]) b; } | typeof of a variable-length array",
        "int f(void) { int g(void) { return 1; } }    | main.c:1:1: nested functions"
      })
  void namesTheCause(String text, String message, @TempDir Path folder) {
    assertRefused(Sample.in(folder, "gcc"), text, message);
  }

  @Test
  void refusesWhatIsNotCText(@TempDir Path folder) {
    Sample sample = Sample.in(folder, "cc");
    assertRefused(sample, "\177ELF\2\1\1\0\0\0\0\0\0\0\0\0\3\0", "a binary file");
    FrontEnd reader = new FrontEnd(sample.options());
    assertThatThrownBy(() -> reader.read(folder.resolve("a.c")))
        .hasMessageEndingWith("no such file");
    assertThatThrownBy(() -> reader.read(folder)).hasMessageEndingWith("not a regular file");
    assertThatThrownBy(() -> reader.read(sample.write("a.cpp", ""))).hasMessageContaining("C++");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "UTF-16LE", "UTF-16BE"})
  void saysHowToConvertUtf16(String encoding, @TempDir Path folder) {
    String bytes =
        new String("int a;\n".getBytes(Charset.forName(encoding)), StandardCharsets.ISO_8859_1);
    assertRefused(Sample.in(folder, "cc"), bytes, "iconv -f " + encoding + " -t UTF-8");
  }

  @Test
  void needsACompiler(@TempDir Path folder) {
    assertRefused(Sample.in(folder, "no-such-cc"), "", "cannot run 'no-such-cc'");
    assertRefused(Sample.in(folder, "true"), "", "does not preprocess");
  }

  @Test
  void anEmptyFileHoldsNothing(@TempDir Path folder) {
    assertThat(Sample.in(folder, "cc").read("").functions()).isEmpty();
  }

  @Test
  void readsUpToItsLimitsAndRefusesBeyond(@TempDir Path folder) {
    Sample sample = Sample.in(folder, "gcc");
    assertThat(sample.read(returning("(".repeat(990) + "n" + ")".repeat(990))).functions())
        .hasSize(1);
    assertThat(sample.read(returning("n" + " + n".repeat(9000))).functions()).hasSize(1);
    assertRefused(
        sample, returning("(".repeat(100_000) + "n" + ")".repeat(100_000)), "limit of 1000");
    assertRefused(sample, returning("n" + " + n".repeat(100_000)), "limit of 10000");
    assertRefused(sample, returning("!".repeat(100_000) + "n"), "limit of 10000");
    assertRefused(sample, "int " + "*".repeat(100_000) + "p;", "limit of 10000");
    assertRefused(sample, "char a[] = {[0 ... 1 << 30] = 1};", "limit of 16777216");
  }

  @Test
  void nestedCastsAndSizesAreParsedOnce(@TempDir Path folder) {
    String text = returning("(int)(sizeof(".repeat(200) + "n" + "))".repeat(200));
    assertThat(Sample.in(folder, "gcc").read(text).functions()).hasSize(1);
  }

  private static String returning(String value) {
    return "int f(int n) { return " + value + "; }";
  }

  private static void assertRefused(Sample sample, String text, String message) {
    assertThatThrownBy(() -> sample.read(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
