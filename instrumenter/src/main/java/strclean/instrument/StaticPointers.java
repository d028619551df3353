package strclean.instrument;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import strclean.c.Constants;
import strclean.c.Declarator;
import strclean.c.Expr;
import strclean.c.Initializer;
import strclean.c.OwnBounds;
import strclean.c.Symbol;
import strclean.c.Trees;
import strclean.c.Type;

/** The buffers of the pointers that a static variable starts with, as a table of numbers. */
final class StaticPointers {
  /** Where a constant pointer is in its buffer, and what that buffer is. */
  private record Target(long offset, long size, boolean readOnly, int origin) {
    Target plus(long bytes) {
      return new Target(offset + bytes, size, readOnly, origin);
    }
  }

  private final Unit unit;

  private StaticPointers(Unit unit) {
    this.unit = unit;
  }

  /** The statement that records them, if there are any. */
  static Optional<String> of(Unit unit, Declarator declarator) {
    Symbol symbol = declarator.symbol();
    Initializer initializer = declarator.initializer();
    if (initializer == null || symbol.has("thread_local") || symbol.qualifiers().isVolatile()) {
      return Optional.empty();
    }
    List<String> rows = new ArrayList<>();
    for (Initializer.Entry entry : initializer.entries()) {
      Target at =
          Syntax.isDataPointer(entry.type())
              ? new StaticPointers(unit).pointer(entry.value())
              : null;
      if (at != null) {
        rows.add(
            String.format(
                Locale.ROOT,
                "{%d, %d, %d, %d, %d}",
                entry.offset(),
                at.offset(),
                at.size(),
                at.readOnly() ? 1 : 0,
                at.origin()));
      }
    }
    if (rows.isEmpty()) {
      return Optional.empty();
    }
    String name = symbol.name() + "Pointers" + unit.source.position(declarator.span()).line();
    String table = unit.names.defineAnother(name, String.join(", ", rows));
    return Optional.of(unit.names.call("INITIAL_BUFFERS", symbol.name(), table));
  }

  private @Nullable Target pointer(Expr pointer) {
    Expr expr = Trees.uncast(pointer);
    Expr array = Syntax.decayed(expr);
    if (array != null) {
      Target around = place(array);
      return around != null && OwnBounds.of(array) == OwnBounds.EXACT
          ? new Target(0, array.type().size(), around.readOnly(), around.origin())
          : around;
    } else if (expr instanceof Expr.AddressOf address) {
      return OwnBounds.isStartOfTable(address) ? null : place(address.operand());
    }
    return expr instanceof Expr.Binary sum && sum.left().type() instanceof Type.Pointer
        ? element(sum.left(), sum.right(), sum.op() == Expr.BinaryOp.ADD ? 1 : -1)
        : null;
  }

  private @Nullable Target place(Expr lvalue) {
    if (lvalue instanceof Expr.Literal literal) {
      return new Target(0, literal.type().size(), true, unit.origin(literal));
    } else if (lvalue instanceof Expr.Name name && Syntax.isSized(name.type())) {
      Symbol symbol = name.symbol();
      return new Target(0, name.type().size(), symbol.qualifiers().isConst(), unit.origin(symbol));
    } else if (lvalue instanceof Expr.Member access) {
      Target owner = place(access.owner());
      return owner == null ? null : owner.plus(access.member().offset());
    }
    return lvalue instanceof Expr.Index element
        ? element(element.pointer(), element.index(), 1)
        : null;
  }

  private @Nullable Target element(Expr pointer, Expr index, int direction) {
    Target start = pointer(pointer);
    Optional<BigInteger> count = Constants.evaluate(index);
    return start == null || count.isEmpty()
        ? null
        : start.plus(direction * count.get().longValue() * Syntax.pointee(pointer).size());
  }
}
