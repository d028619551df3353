package strclean.extract.lower;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import strclean.c.Constants;
import strclean.c.Declarator;
import strclean.c.Expr;
import strclean.c.Initializer;
import strclean.c.Struct;
import strclean.c.Symbol;
import strclean.c.Type;

/** Reads the table that a program gives to {@code getopt_long}. */
final class LongOptions {
  private static final int REQUIRED_ARGUMENT = 1;

  /**
   * One option.
   *
   * @param flag the variable in which the library stores the value, instead of returning it
   */
  record Row(long value, boolean needsArgument, Expr.@Nullable Name flag) {
    long result() {
      return flag == null ? value : 0;
    }
  }

  private LongOptions() {}

  /** Empty unless the table ends, and is sure to hold what its initialiser says. */
  static Optional<List<Row>> read(Expr table, Frame frame) {
    if (Constants.isZero(table)) {
      return Optional.of(List.of());
    }
    if (bare(table) instanceof Expr.Name name
        && name.type() instanceof Type.Array array
        && array.element() instanceof Struct option
        && option.members().size() == 4
        && isFixed(name.symbol(), frame.lowering.linker)) {
      return initializer(name.symbol(), frame).flatMap(start -> rows(start, array, option));
    }
    return Optional.empty();
  }

  private static boolean isFixed(Symbol table, Linker linker) {
    return !linker.hasAliases()
        && (table.storage() == Symbol.Storage.EXTERNAL
            ? linker.constant(table) != null
            : table.qualifiers().isConst() || linker.habits().namesOnce(table));
  }

  private static Optional<Initializer> initializer(Symbol table, Frame frame) {
    Stream<Declarator> declarators =
        table.storage() == Symbol.Storage.AUTOMATIC
            ? frame.function().survey.declarations.stream()
                .flatMap(declaration -> declaration.declarators().stream())
                .filter(declarator -> declarator.symbol().equals(table))
            : Stream.ofNullable(frame.lowering.linker.variable(table))
                .map(Linker.Definition::declarator);
    return declarators.flatMap(each -> Stream.ofNullable(each.initializer())).findFirst();
  }

  private static Optional<List<Row>> rows(Initializer start, Type.Array table, Struct option) {
    if (start.entries().stream().anyMatch(entry -> entry.type() instanceof Struct)) {
      return Optional.empty();
    }
    Map<Long, Expr> parts = new HashMap<>();
    start.entries().forEach(entry -> parts.put(entry.offset(), entry.value()));
    List<Row> rows = new ArrayList<>();
    for (long at = 0; at < table.size(); at += option.size()) {
      Expr name = parts.get(at);
      if (name == null || Constants.isZero(name)) {
        return Optional.of(rows);
      }
      Optional<Long> argument = number(parts.get(at + option.members().get(1).offset()));
      Expr flag = parts.get(at + option.members().get(2).offset());
      Optional<Long> value = number(parts.get(at + option.members().get(3).offset()));
      Expr.Name variable = flag == null ? null : intAt(bare(flag));
      if (!(bare(name) instanceof Expr.Literal)
          || argument.isEmpty()
          || value.isEmpty()
          || (variable == null && flag != null && !Constants.isZero(flag))) {
        break;
      }
      rows.add(new Row(value.get(), argument.get() == REQUIRED_ARGUMENT, variable));
    }
    return Optional.empty();
  }

  private static Expr.@Nullable Name intAt(Expr flag) {
    return flag instanceof Expr.AddressOf address
            && address.operand() instanceof Expr.Name name
            && name.type().size() >= Integer.BYTES
            && !name.symbol().qualifiers().isConst()
        ? name
        : null;
  }

  private static Optional<Long> number(@Nullable Expr part) {
    return part == null ? Optional.of(0L) : Constants.evaluate(part).map(BigInteger::longValue);
  }

  private static Expr bare(Expr expr) {
    return expr instanceof Expr.Convert convert ? bare(convert.operand()) : expr;
  }
}
