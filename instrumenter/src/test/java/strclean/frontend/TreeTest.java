package strclean.frontend;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import strclean.c.Expr;
import strclean.c.FunctionDefinition;
import strclean.c.Stmt;
import strclean.c.Symbol;
import strclean.c.TranslationUnit;
import strclean.c.Trees;
import strclean.c.Type;

/** The shape of the typed tree. */
class TreeTest {
  @ParameterizedTest
  @ValueSource(strings = {"gcc", "clang", "gcc -O2 -D_FORTIFY_SOURCE=2"})
  void readsWhatCdtAloneCannot(String compiler, @TempDir Path folder) {
    TranslationUnit unit = Sample.in(folder, compiler).read(Sample.resource("syntax.c"));
    assertThat(unit.functions().stream().map(function -> function.symbol().name()))
        .containsExactly("old", "bare", "pick", "signalled", "varied", "shadows", "statements");
    assertThat(unit.functions().get(0).parameters().stream().map(each -> each.type().size()))
        .containsExactly(4L, 8L, 4L);
    assertThat(unit.functions().get(3).parameters().stream().map(Symbol::name))
        .containsExactly("n", "handler");
    assertThat(Sample.all(Expr.VariableSize.class, unit)).hasSize(2);
    assertThat(Sample.all(Expr.Assert.class, unit)).hasSize(1);
    assertThat(Sample.all(Expr.Call.class, unit).stream().flatMap(c -> c.directCallee().stream()))
        .extracting(Symbol::name)
        .contains("isdigit", "__errno_location", "undeclared")
        .doesNotContain("__assert_fail");
  }

  @Test
  void marksEachImpliedConversion(@TempDir Path folder) {
    TranslationUnit unit =
        Sample.in(folder, "cc")
            .read("long f(char c, const char *s) { char a[2]; s = a; return c + 1u; }");
    assertThat(Sample.all(Expr.Convert.class, unit))
        .extracting(each -> unit.source().expanded(each.span()) + ":" + each.type().size())
        .containsExactly("a:8", "a:8", "c + 1u:8", "c:4");
  }

  @Test
  void givesAllDeclarationsOfOneThingOneSymbol(@TempDir Path folder) {
    TranslationUnit unit =
        Sample.in(folder, "cc")
            .read(
                "extern char a[]; int f(void) { int a; { extern char a[]; return *a; } } char a[4];");
    Symbol used = Sample.all(Expr.Name.class, unit).get(0).symbol();
    assertThat(used).isSameAs(unit.declarations().get(1).declarators().get(0).symbol());
    assertThat(used.type().size()).isEqualTo(4);
  }

  @Test
  void listsTheCountsOfVariableArraysInOrder(@TempDir Path folder) {
    TranslationUnit unit =
        Sample.in(folder, "cc").read("void f(int n, int m) { char a[n][2][m + 1], (*p)[m]; }");
    Stmt.Declaration declaration =
        (Stmt.Declaration) unit.functions().get(0).body().statements().get(0);
    assertThat(declaration.variableCounts())
        .extracting(count -> unit.source().expanded(count.span()))
        .containsExactly("n", "m + 1", "m");
    assertThat(((Type.Array) declaration.declarators().get(0).symbol().type()).variableCount())
        .isSameAs(declaration.variableCounts().get(0));
  }

  @Test
  void keepsEachStatementInsideItsParent(@TempDir Path folder) {
    TranslationUnit unit = Sample.in(folder, "cc").read(Sample.resource("syntax.c"));
    unit.functions().stream()
        .map(FunctionDefinition::body)
        .forEach(body -> assertNested(body, unit));
  }

  private static void assertNested(Stmt parent, TranslationUnit unit) {
    assertThat(unit.source().expanded(parent.span())).matches(".*[;}]");
    int end = parent.span().start();
    for (Stmt child : Trees.children(parent)) {
      assertThat(child.span().start()).isGreaterThan(end - 1);
      end = child.span().end();
      assertNested(child, unit);
    }
    assertThat(end).isLessThanOrEqualTo(parent.span().end());
  }

  @Test
  void takesADeclarationOrABraceAfterALabel(@TempDir Path folder) {
    TranslationUnit unit = Sample.in(folder, "gcc").read("void f(void) { a: int n = 1; n++; b: }");
    assertThat(unit.functions().get(0).body().statements())
        .hasExactlyElementsOfTypes(Stmt.Labelled.class, Stmt.Evaluate.class, Stmt.Labelled.class);
  }

  @Test
  void leavesOutWhatSystemHeadersDefine(@TempDir Path folder) {
    TranslationUnit unit =
        Sample.in(folder, "cc")
            .read("#include <byteswap.h>\nlong f(long n) { return bswap_64(n); }");
    assertThat(unit.declarations()).isEmpty();
    assertThat(unit.functions()).hasSize(1);
    assertThat(Sample.all(Expr.Call.class, unit).get(0).type().size()).isEqualTo(8);
  }
}
