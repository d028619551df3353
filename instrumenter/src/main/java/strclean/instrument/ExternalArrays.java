package strclean.instrument;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import strclean.c.Declarator;
import strclean.c.Stmt;
import strclean.c.Symbol;
import strclean.c.Type;

/** Carries the size of an array to the files that know it only as {@code extern char name[]}. */
final class ExternalArrays {
  private final Unit unit;
  private final List<Symbol> defined;
  private final Set<String> wanted = new LinkedHashSet<>();

  ExternalArrays(Unit unit, List<Stmt.Declaration> declarations) {
    this.unit = unit;
    defined =
        declarations.stream()
            .flatMap(declaration -> declaration.declarators().stream())
            .filter(Declarator::defines)
            .map(Declarator::symbol)
            .filter(symbol -> isShared(symbol) && Syntax.isSized(symbol.type()))
            // The linker may put another array in its place, or more elements after it.
            .filter(symbol -> Stream.of("weak", "section", "alias").noneMatch(symbol::has))
            .distinct()
            .toList();
  }

  private static boolean isShared(Symbol variable) {
    return variable.storage() == Symbol.Storage.EXTERNAL && variable.type() instanceof Type.Array;
  }

  /** The buffer of a variable whose type has no size here. */
  String buffer(Symbol variable) {
    if (!isShared(variable)) {
      return unit.names.unknownBuffer();
    }
    wanted.add(variable.name());
    return unit.names.call("EXTERN_BUFFER", variable.name(), unit.origin(variable));
  }

  /** What the file's header declares. */
  Stream<String> declarations() {
    return wanted.stream().map(name -> "extern STRCLEAN_SIZE_OF(" + name + ");");
  }

  /** What the file defines after its own text. */
  Stream<String> definitions() {
    return defined.stream().map(array -> "STRCLEAN_PUBLISH_SIZE(" + array.name() + ");");
  }
}
