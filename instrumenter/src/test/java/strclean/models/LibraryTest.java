package strclean.models;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import strclean.c.Expr;
import strclean.c.TranslationUnit;
import strclean.c.Trees;
import strclean.frontend.FrontEnd;

class LibraryTest {
  @ParameterizedTest
  @CsvSource({
    "__linux__, __aarch64__, true",
    "__linux__, __mips__, false",
    "__FreeBSD__, __x86_64__, false"
  })
  void theNumbersOfRequestsCountOnlyWhereTheyAreKnown(
      String system, String processor, boolean known) {
    String text =
        """
        # 0 "a.c"
        # 0 "<built-in>"
        #define %s 1
        #define %s 1
        # 1 "a.c"
        # 1 "/usr/include/sys/ioctl.h" 1 3
        int ioctl(int, unsigned long, ...);
        # 2 "a.c" 2
        int (*named)(int, unsigned long, ...) = &ioctl;
        """;
    TranslationUnit unit = FrontEnd.readPreprocessed("a.c", text.formatted(system, processor));
    List<Model> found = new ArrayList<>();
    Trees.forEachExpr(
        unit.declarations().get(0),
        expr -> {
          if (expr instanceof Expr.Name name) {
            Library.builtIn().findBuiltIn(name.symbol(), unit.source()).ifPresent(found::add);
          }
        });
    assertThat(found).hasSize(known ? 1 : 0);
  }
}
