package strclean.extract.lower;

import static strclean.integer.Exprs.number;

import java.math.BigInteger;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import strclean.c.Constants;
import strclean.c.Expr;
import strclean.c.Initializer;
import strclean.c.Type;
import strclean.extract.steps.Address;
import strclean.extract.steps.Block;
import strclean.extract.steps.Origin;
import strclean.extract.steps.Step;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;
import strclean.integer.IntType;

/** Gives objects in memory their first values. */
final class Initializers {
  /** An integer table with more entries than this is known by its least and greatest only. */
  private static final int MOST_LISTED = 4;

  private final Frame frame;

  Initializers(Frame frame) {
    this.frame = frame;
  }

  /** How many bytes the entries reach, which exceeds the type's size with a flexible member. */
  static long extent(Initializer initializer) {
    return initializer.entries().stream()
        .mapToLong(entry -> entry.offset() + (entry.bitField() == null ? size(entry) : 0))
        .max()
        .orElse(0);
  }

  private static long size(Initializer.Entry entry) {
    return entry.type().size() < 0 ? entry.value().type().size() : entry.type().size();
  }

  /** Computes the values first: after a jump back, they may come from the literal itself. */
  Address literal(Block block, Expr.CompoundLiteral literal) {
    Map<Expr, Value> computed = new IdentityHashMap<>();
    if (!frame.isOutsideFunctions() && frame.function().survey.mayGoBack()) {
      for (Initializer.Entry entry : literal.initializer().entries()) {
        if (!(entry.type() instanceof Type.Array)) {
          computed.computeIfAbsent(entry.value(), frame.expressions::lasting);
        }
      }
    }
    frame.code.add(new Step.Declare(block, number(block.size())));
    Address start = frame.values.start(block);
    initialise(start, literal.type(), block.size(), literal.initializer(), computed);
    return start;
  }

  void initialise(Address start, Type type, long size, Initializer initializer) {
    initialise(start, type, size, initializer, new IdentityHashMap<>());
  }

  private void initialise(
      Address start, Type type, long size, Initializer initializer, Map<Expr, Value> computed) {
    List<Initializer.Entry> entries = initializer.entries();
    if (initializer.braced() || type instanceof Type.Array) {
      write(start, size < 0 ? frame.sizes.of(type) : number(size), Step.Content.ZEROS, 1);
    }
    if (entries.size() > MOST_LISTED && tabulate(start, type, entries)) {
      markEnd(start, type, entries);
      return;
    }
    // The entries of a range such as [0 ... 9] share one value, which is computed once.
    for (Initializer.Entry entry : entries) {
      Address to = start.plus(entry.offset());
      if (entry.value() instanceof Expr.Literal literal && entry.type() instanceof Type.Array) {
        boolean whole = entry.type().equals(type);
        spell(
            whole ? to : frame.values.point(new Origin.Narrowed(to, entry.type().size())),
            size(entry),
            literal);
      } else {
        Value value = computed.computeIfAbsent(entry.value(), this::compute);
        frame.values.write(
            new Place.Memory(to, entry.type(), false, false, entry.bitField()), value);
      }
    }
    markEnd(start, type, entries);
  }

  /**
   * Stores the markers of a table's last element once more, so that a scan is seen to end there.
   */
  private void markEnd(Address start, Type type, List<Initializer.Entry> entries) {
    Markers.of(type, entries)
        .forEach((offset, value) -> frame.code.add(new Step.Store(start.plus(offset), value)));
  }

  /** No check guards the address in a static initialiser, so it may lie before its buffer. */
  private Value compute(Expr expr) {
    Value value = frame.expressions.value(expr);
    if (value instanceof Value.Ptr pointer
        && frame.isOutsideFunctions()
        && Exprs.isTrue(Exprs.lt(pointer.address().delta(), number(0)))) {
      frame.values.escape(value);
      return frame.values.unknown(expr.type(), "a pointer that starts before its buffer");
    }
    return value;
  }

  private void spell(Address to, long room, Expr.Literal literal) {
    int unit = (int) literal.type().element().size();
    long length =
        Math.min(room, literal.units().stream().takeWhile(each -> each != 0).count() * unit);
    long all = Math.min(room, (long) literal.units().size() * unit);
    if (all > length + unit) {
      write(to.plus(length + unit), number(all - length - unit), Step.Content.INPUT, unit);
    }
    if (length < room) {
      write(to, number(length + unit), Step.Content.TEXT, unit);
    } else {
      write(to, number(length), Step.Content.LETTERS, unit);
    }
  }

  /** Sums up a table of integer constants, and says whether it is one. */
  private boolean tabulate(Address start, Type type, List<Initializer.Entry> entries) {
    Type element = type;
    while (element instanceof Type.Array array) {
      element = array.element();
    }
    TreeMap<Long, BigInteger> table = new TreeMap<>();
    for (Initializer.Entry entry : entries) {
      Optional<BigInteger> value = Constants.evaluate(entry.value());
      if (value.isEmpty() || !entry.type().equals(element)) {
        return false;
      }
      table.put(entry.offset(), value.get());
    }
    if (!(element instanceof Type.Int integer)) {
      return false;
    }
    int unit = (int) integer.size();
    long letters = 0;
    while (table.getOrDefault(letters, BigInteger.ZERO).signum() != 0) {
      letters += unit;
    }
    long end = table.lastKey() + unit;
    write(start, number(letters), Step.Content.LETTERS, unit);
    if (end > letters + unit) {
      write(start.plus(letters + unit), number(end - letters - unit), Step.Content.INPUT, unit);
    }
    TreeSet<BigInteger> all = new TreeSet<>(table.values());
    if ((long) table.size() * unit < type.size()) {
      all.add(BigInteger.ZERO);
    }
    IntType values = Values.intType(integer);
    frame.code.add(
        new Step.Tabulate(
            start.base(), Exprs.constant(all.first(), values), Exprs.constant(all.last(), values)));
    return true;
  }

  private void write(Address to, IntExpr size, Step.Content content, int unit) {
    frame.code.add(new Step.Write(to, size, content, unit));
  }
}
