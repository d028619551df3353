package strclean.frontend;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import strclean.c.Expr;
import strclean.c.SourceMap;
import strclean.c.Span;
import strclean.c.Stmt;
import strclean.c.TranslationUnit;
import strclean.frontend.lex.Lexer;
import strclean.process.Command;

class SourceMapTest {
  @ParameterizedTest
  @ValueSource(strings = {"gcc", "clang"})
  void placesWhatIsTypedAndNothingElse(String compiler, @TempDir Path folder) {
    TranslationUnit unit =
        Sample.in(folder, compiler)
            .read(
                """
                #define ONE 1
                #define SUM 1 + 1
                #define AT(i) a[i]
                #define TWICE(e) ((e) + (e))
                #define ALIAS AT
                #define NOTHING
                #define JOIN(x, ...) x ## __VA_ARGS__
                #define CALL(f, ...) f(0, ## __VA_ARGS__) __VA_OPT__(+ 1)
                int g(int, ...);
                int f(int *a) {
                  a[ONE /* one */ + SUM] = NOTHING ALIAS(
                     2) + a\\
                [3] + TWICE(a[4]) + JOIN(a)[__LINE__];
                #if 0
                  a[5]; it's skipped
                #else
                  a[CALL(g) + CALL(g, 1)];
                #endif
                  return TWICE(a[6]
                #ifdef ONE
                    + 1
                #endif
                  ) +
                  a[7];
                }
                """);
    assertThat(Sample.all(Expr.Index.class, unit))
        .extracting(index -> typed(unit, index.span()))
        .containsExactly(
            "a[ONE /* one */ + SUM]",
            "ALIAS(\n     2)",
            "a\\\n[3]",
            "",
            "",
            "JOIN(a)[__LINE__]",
            "a[CALL(g) + CALL(g, 1)]",
            "",
            "",
            "a[7]");
    Span inMacro = Sample.all(Expr.Index.class, unit).get(3).span();
    assertThat(typed(unit, unit.source().enclosingTyped(inMacro))).isEqualTo("TWICE(a[4])");
    assertThat(unit.source().position(inMacro).toString()).endsWith("main.c:13:7");
  }

  @ParameterizedTest
  @ValueSource(strings = {"gcc", "clang", "gcc -std=c99"})
  void placesAnAssertionAndItsCondition(String compiler, @TempDir Path folder) {
    TranslationUnit unit =
        Sample.in(folder, compiler)
            .read(
                """
                #include <assert.h>
                #include <stddef.h>
                void f(char *p) { assert(p != NULL &&
                  p[0]); assert(0); assert((p)); }
                """);
    assertThat(Sample.all(Expr.Assert.class, unit))
        .extracting(each -> typed(unit, each.span()) + " " + typed(unit, each.condition().span()))
        .containsExactly(
            "assert(p != NULL &&\n  p[0]) p != NULL &&\n  p[0]", "assert(0) 0", "assert((p)) p");
  }

  @ParameterizedTest
  @ValueSource(strings = {"gcc", "clang"})
  void theTextIsTheSameProgramWithoutFlags(String compiler, @TempDir Path folder) {
    Sample sample =
        Sample.in(
            folder,
            "%s -DN=3 -DF(x)=x -UM -I@/lib -isystem @/system -include @/first.h"
                .formatted(compiler)
                .replace("@", folder.toString()));
    sample.write("first.h", "int first = __LINE__;");
    sample.write("lib/once.h", "#pragma once\n#include \"guarded.h\"\nchar *once = __FILE__;\n");
    sample.write("lib/guarded.h", "#ifndef G\n#define G\nint guarded; // end\n#endif");
    sample.write("lib/stddef.h", "#include_next <stddef.h>\nint wrapped;\n");
    sample.write("system/outside.h", "int outside;\n");
    sample.write("rows.def", "ROW(1) ROW(2)\n");
    String text =
        """
        #include <once.h> /* a comment
           of two lines */
        #include <stddef.h>
        #define HEADER "lib/once.h"
        #include HEADER
        #include <guarded.h>
        #include <outside.h>
        #if __has_include("rows.def") && !__has_include("missing.h")
        int rows[] = {
        #define ROW(n) n,
        #include "rows.def"
        #undef ROW
        #define ROW(n) F(n * N),
        #include "rows.def"
        };
        #else
        #include "missing.h"
        #endif
        #line 3 "grammar.y"
        #include "rows.h"
        int f(void) { return __LINE__ + sizeof __FILE__; }
        #include "rows.h"\
        """;
    sample.write("rows.h", "extern int line[__LINE__];");
    TranslationUnit unit = sample.read(text);
    String typed = Command.of(sample.options().command("-E", "-P", unit.file())).run().out();
    assertThat(Lexer.split(Sample.in(folder, compiler).compile(unit.source().text(), "-E", "-P")))
        .isEqualTo(Lexer.split(typed));
    Stmt last = unit.functions().get(0).body().statements().get(0);
    assertThat(unit.source().position(last.span())).hasToString("grammar.y:4:15");
    assertThat(typed(unit, last.span())).isEqualTo("return __LINE__ + sizeof __FILE__;");
  }

  @ParameterizedTest
  @ValueSource(strings = {"gcc", "clang"})
  void skippedCodeIsNotTakenForCodeWithTheSameLineNumber(String compiler, @TempDir Path folder) {
    TranslationUnit unit =
        Sample.in(folder, compiler)
            .read(
                "#line 1\nvoid f(int n) {\n#if 0\nn++;\n#endif\n#line 3\n  n++;\n#line 3\n n--;}");
    assertThat(Sample.all(Expr.Step.class, unit))
        .extracting(step -> unit.source().position(step.span()).toString().replaceAll(".*c:", ""))
        .containsExactly("3:3", "3:2");
  }

  @Test
  void expandedTextSurvivesAnotherPreprocessing(@TempDir Path folder) {
    Sample sample = Sample.in(folder, "cc");
    String macros =
        """
        struct { struct { int slot; } inner; } s;
        int twice(int), total;
        #define twice(n) twice(2 * (n))
        #define slot inner.slot
        #define total (total + 1)
        """;
    TranslationUnit unit = sample.read(macros + "int f(void) { return twice(s.slot) - -total; }");
    String body = unit.source().expanded(unit.functions().get(0).body().span());
    assertThat(String.join("", Lexer.split(sample.compile(macros + body, "-E", "-P"))))
        .endsWith("{return(twice)(2*(s.inner.slot))--(total+1);}");
    assertThat(unit.source().uses("twice")).isTrue();
    assertThat(unit.source().uses("thrice")).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void filesAsPeopleSaveThemKeepTheirPlaces(String newline, @TempDir Path folder) {
    String mark = "\u00ef\u00bb\u00bf";
    Sample sample = Sample.in(folder, "cc");
    sample.write("a b.h", mark + "#define N \\\n 2\n".replace("\n", newline));
    String text =
        "#include \"a b.h\"\n/* caf\u00e9 \u0082\u00a0 */\nint f(void) {\n\treturn \"\u00e9\"[N]; }";
    TranslationUnit unit = sample.read(mark + text.replace("\n", newline));
    Span index = Sample.all(Expr.Index.class, unit).get(0).span();
    assertThat(typed(unit, index)).isEqualTo("\"\u00e9\"[N]");
    assertThat(unit.source().position(index).toString()).endsWith("main.c:4:9");
    assertThat(Sample.all(Expr.Literal.class, unit).get(0).units()).containsExactly(0xe9);
    sample.compile(unit.source().text(), "-fsyntax-only");
  }

  @Test
  void aFileNameStaysText(@TempDir Path folder) {
    Sample sample = Sample.in(folder, "gcc -trigraphs");
    Path file = sample.write("-a \"b\\ $(c) ??-.c", "int f(void) { return 0; }");
    TranslationUnit unit = new FrontEnd(sample.options()).read(file);
    Span body = unit.functions().get(0).body().span();
    assertThat(unit.source().position(body)).hasToString(file + ":1:13");
    assertThat(sample.read(unit.source().text()).source().line(body)).hasToString(file + ":1:1");
  }

  private static String typed(TranslationUnit unit, Span span) {
    SourceMap source = unit.source();
    return source.typed(span).map(at -> source.text().substring(at.start(), at.end())).orElse("");
  }
}
