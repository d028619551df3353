package strclean.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static strclean.results.Verdict.ERROR;
import static strclean.results.Verdict.SAFE;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import strclean.files.Disk;

/** Every file that users write, in the forms that editors save. */
class SavedFormsTest extends InWorkspace {
  /** In Shift-JIS, the second byte of this letter is a backslash. */
  private static final String KANJI = "表";

  enum Form {
    PLAIN(text -> text.getBytes(UTF_8)),
    BYTE_ORDER_MARK(text -> ("\uFEFF" + text).getBytes(UTF_8)),
    CRLF(text -> text.replace("\n", "\r\n").getBytes(UTF_8)),
    CR(text -> text.replace("\n", "\r").getBytes(UTF_8)),
    NO_FINAL_NEWLINE(text -> text.stripTrailing().getBytes(UTF_8)),
    TABS(text -> text.replace("  ", "\t").getBytes(UTF_8)),
    LATIN_1(text -> text.getBytes(ISO_8859_1)),
    SHIFT_JIS(text -> text.replace("é", KANJI + "あ").getBytes(Charset.forName("Shift_JIS")));

    @SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
    final Function<String, byte[]> save;

    Form(Function<String, byte[]> save) {
      this.save = save;
    }
  }

  private static final String PROGRAM =
      """
      #include "size.h" // café
      int get(int i);
      int main(void) {
        char s[SIZE + \\
          MORE]; const char *word = "café!";
        s[9] = 0; // strclean-ignore: café
        return word[0];
      }
      void later(void) __attribute__((constructor));
      void later(void) {
        char t[2]; t[1] = 0;
        /* é */  t[get(5)] = 0;
      }
      """;
  private static final String MODEL = "// café\nget(i) {\n  return i;\n}\n";
  private static final String SETTINGS =
      "{\n  // café\n  \"flags\": [\"-DMORE=1\"],\n  \"models\": [\"get.model\"],\n}\n";
  private static final String DATABASE =
      "[{\"directory\": \".\", \"file\": \"prog.c\",\n  \"output\": \"café.o\", \"command\": \"cc -c prog.c\"}]\n";

  private Path save(String name, byte[] bytes) {
    Disk.write(work.root().resolve(name), bytes);
    return work.root().resolve(name);
  }

  private Invocation check(Function<String, byte[]> c, Function<String, byte[]> others) {
    save("prog.c", c.apply(PROGRAM));
    save("size.h", c.apply("// é\n#define SIZE 4\n"));
    save("get.model", others.apply(MODEL));
    return work.run(
        "check",
        "-p",
        save("compile_commands.json", others.apply(DATABASE)),
        "--config",
        save("strclean.json", others.apply(SETTINGS)));
  }

  @ParameterizedTest
  @EnumSource
  void givesTheCleanFilesVerdictsAndTheCaretInItsPlace(Form form) {
    Invocation check = check(form.save, form.save);
    assertThat(check.findings()).singleElement().asString().contains("prog.c:12:", "writes t[5]");
    assertThat(check.out()).contains("(1 suppressed)");
    assertThat(work.verdicts("solver")).containsExactly(ERROR, SAFE, SAFE, SAFE, SAFE, ERROR);
    List<String> lines = check.out().lines().toList();
    assertThat(lines.get(2).indexOf('^')).isEqualTo(lines.get(1).indexOf("t[get"));
    assertThat(lines.get(2).replaceAll("[^\t]", ""))
        .isEqualTo(lines.get(1).replaceAll("[^\t]", ""));
  }

  @ParameterizedTest
  @EnumSource
  void anIntegerProgramAndABaselineMayHaveAnyForm(Form form) {
    Path program = save("p.c", form.save.apply("// café\ni = 1;\n  assert(i == 2);\n"));
    Path baseline = work.root().resolve("baseline.json");
    assertThat(work.run("solve", program).out()).contains("p.c:3:", "1 error");
    work.run("solve", program, "--write-baseline", baseline);
    save("baseline.json", form.save.apply(work.read("baseline.json").replace("fails", "café")));
    assertThat(work.run("solve", program, "--baseline", baseline).status()).isZero();
  }

  @Test
  void utf16IsReadExceptAsC() {
    Function<String, byte[]> wide = text -> text.getBytes(UTF_16);
    assertThat(check(Form.PLAIN.save, wide).findings()).hasSize(1);
    assertThat(check(wide, wide).err()).contains("prog.c: saved as UTF-16", "iconv -f UTF-16");
  }

  @Test
  void aSettingWhoseEncodingWouldHaveToBeGuessedIsRefused() {
    Path settings = save("strclean.json", "{\"flags\": [\"-DNAME=é\"]}".getBytes(ISO_8859_1));
    assertThat(work.run("check", work.write("prog.c", ""), "--config", settings).err())
        .contains("strclean.json: element 1 of \"flags\" is not UTF-8", "iconv");
  }

  @Test
  void aPathThatCannotExistIsBadInput() {
    Path database =
        work.write("db.json", DATABASE.replace("\"file\": \"prog", "\"file\": \"a\\u0000"));
    Invocation check = work.run("check", "-p", database);
    assertThat(check.err()).contains("cannot be a path");
    assertThat(check.status()).isEqualTo(2);
  }
}
