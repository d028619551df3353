package strclean.extract.lower;

import static strclean.integer.Exprs.number;

import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.LongStream;
import strclean.c.Expr;
import strclean.c.Qualifiers;
import strclean.c.Type;
import strclean.extract.steps.Address;
import strclean.extract.steps.Code;
import strclean.extract.steps.Step;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;

/** What {@code getopt} and {@code getopt_long} return, and leave in their variables. */
final class Options {
  static final Set<String> VARIABLES = Set.of("optarg", "optind", "optopt");

  private static final String TABLE = "a table of long options";

  /** The end of the options, an unknown one and a missing argument. */
  private static final List<Long> SPECIAL_RESULTS = List.of(-1L, (long) '?', (long) ':');

  private final Frame frame;
  private final Code code;
  private final Values values;

  Options(Frame frame) {
    this.frame = frame;
    code = frame.code;
    values = frame.values;
  }

  /** Gives a variable of the library's its first value, if that is not zero. */
  void initialise(String name) {
    if (name.equals("optind")) {
      values.write(variable(name), new Value.Int(Exprs.TRUE));
    } else if (name.equals("optopt")) {
      forget(name);
    }
  }

  /** The argument is some place in one of the {@code count} words; null if there is no option. */
  IntExpr next(Expr options, Address argument, IntExpr count) {
    advance(count, () -> {});
    return choose(options, List.of(), argument);
  }

  /** The same for {@code getopt_long}, which stores the number of a row at {@code index}. */
  IntExpr nextLong(
      Expr options, Expr table, Value rows, Address index, Address argument, IntExpr count) {
    List<LongOptions.Row> known = LongOptions.read(table, frame).orElse(null);
    advance(
        count,
        () -> {
          if (known == null) {
            values.escape(rows);
            code.add(new Step.Outside(TABLE, false));
          }
        });
    Type.Int type = frame.lowering.target.intType();
    Place row = new Place.Memory(index, type);
    IntExpr storesRow = Exprs.and(values.test(new Value.Ptr(index)), Code.maybe(null));
    if (known == null) {
      frame.lowering.requirement().accept(Code.maybe(TABLE));
      code.when(storesRow, () -> values.write(row, values.unknown(type, TABLE)));
      values.write(variable("optarg"), values.unknown(variableType("optarg"), TABLE));
      return values.test(values.unknown(type, TABLE));
    }
    code.when(
        storesRow,
        () ->
            values.write(row, new Value.Int(code.any(null, number(0), number(known.size() - 1L)))));
    known.forEach(this::maybeFlag);
    return choose(options, known, argument);
  }

  private void maybeFlag(LongOptions.Row row) {
    if (row.flag() != null) {
      Place flag =
          new Place.Memory(frame.places.address(row.flag()), frame.lowering.target.intType());
      code.when(Code.maybe(null), () -> values.write(flag, new Value.Int(number(row.value()))));
    }
  }

  private void advance(IntExpr count, Runnable meanwhile) {
    IntExpr index = code.snapshot(values.test(values.read(variable("optind"))));
    frame
        .lowering
        .requirement()
        .accept(Exprs.between(number(0), index, Exprs.max(count, number(1))));
    meanwhile.run();
    code.when(
        Exprs.between(number(0), index, count),
        () ->
            values.write(
                variable("optind"),
                new Value.Int(code.any(null, Exprs.min(count, number(1)), count))),
        () -> forget("optind"));
    forget("optopt");
  }

  private IntExpr choose(Expr options, List<LongOptions.Row> rows, Address argument) {
    LongSummaryStatistics results =
        LongStream.concat(
                LongStream.of(Byte.MIN_VALUE, 255),
                rows.stream().mapToLong(LongOptions.Row::result))
            .summaryStatistics();
    IntExpr letter = code.any(null, number(results.getMin()), number(results.getMax()));
    Runnable with = () -> values.write(variable("optarg"), new Value.Ptr(argument));
    Runnable without = () -> values.write(variable("optarg"), new Value.Int(number(0)));
    code.assume(Exprs.or(values.test(new Value.Ptr(argument)), Exprs.eq(letter, number(-1))));
    IntExpr needed =
        Exprs.or(
            needingArguments(options, rows).stream()
                .map(result -> Exprs.eq(letter, number(result)))
                .toArray(IntExpr[]::new));
    code.when(Exprs.or(needed, Code.maybe(null)), with, without);
    return letter;
  }

  /** The results that only an option with an argument gives. */
  private Set<Long> needingArguments(Expr options, List<LongOptions.Row> rows) {
    Set<Long> results = new TreeSet<>();
    if (!(frame.knowns.of(options) instanceof Knowns.Text text)) {
      return results;
    }
    rows.stream().map(LongOptions.Row::result).forEach(results::add);
    List<Integer> units = text.units().stream().takeWhile(unit -> unit != 0).toList();
    StringBuilder spelled = new StringBuilder();
    units.forEach(unit -> spelled.append((char) (unit & 0xFF)));
    for (int at = spelled.length() - 1; at >= 0; at--) {
      char letter = spelled.charAt(at);
      if (spelled.substring(at).matches("(?s)[a-zA-Z0-9]:(?!:).*")) {
        results.add((long) letter);
      } else {
        results.removeAll(List.of((long) letter, (long) (byte) letter));
      }
    }
    rows.stream().filter(row -> !row.needsArgument()).forEach(row -> results.remove(row.result()));
    results.removeAll(SPECIAL_RESULTS);
    return results;
  }

  private void forget(String name) {
    values.write(variable(name), values.unknown(frame.lowering.target.intType(), null));
  }

  private Type variableType(String name) {
    return name.equals("optarg")
        ? new Type.Pointer(new Type.None(), Qualifiers.NONE, frame.lowering.target.pointerSize())
        : frame.lowering.target.intType();
  }

  private Place variable(String name) {
    Type type = variableType(name);
    return new Place.Memory(values.start(frame.lowering.blocks.ofOptions(name, type.size())), type);
  }
}
