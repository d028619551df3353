package strclean.extract.lower;

import static strclean.integer.Exprs.number;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import strclean.c.Expr;
import strclean.c.Qualifiers;
import strclean.c.Type;
import strclean.extract.steps.Address;
import strclean.extract.steps.Code;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;

/** What {@code getopt} returns, and leaves in its variables. */
final class Options {
  static final Set<String> VARIABLES = Set.of("optarg", "optind", "optopt");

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
    IntExpr index = values.test(values.read(variable("optind")));
    frame
        .lowering
        .requirement()
        .accept(Exprs.between(number(0), index, Exprs.max(count, number(1))));
    code.when(
        Exprs.between(number(0), index, count),
        () ->
            values.write(
                variable("optind"),
                new Value.Int(code.any(null, Exprs.min(count, number(1)), count))),
        () -> forget("optind"));
    forget("optopt");
    IntExpr letter = code.any(null, number(Byte.MIN_VALUE), number(255));
    Runnable with = () -> values.write(variable("optarg"), new Value.Ptr(argument));
    Runnable without = () -> values.write(variable("optarg"), new Value.Int(number(0)));
    code.assume(Exprs.or(values.test(new Value.Ptr(argument)), Exprs.eq(letter, number(-1))));
    code.when(Exprs.or(needsArgument(options, letter), Code.maybe(null)), with, without);
    return letter;
  }

  private IntExpr needsArgument(Expr options, IntExpr letter) {
    if (!(frame.knowns.of(options) instanceof Knowns.Text text)) {
      return Exprs.FALSE;
    }
    StringBuilder spelled = new StringBuilder();
    text.units().stream()
        .takeWhile(unit -> unit != 0)
        .forEach(unit -> spelled.append((char) (int) unit));
    List<IntExpr> tests = new ArrayList<>();
    for (int at = 0; at < spelled.length(); at++) {
      String rest = spelled.substring(at);
      if (spelled.indexOf(rest.substring(0, 1)) == at && rest.matches("[a-zA-Z0-9]:(?!:).*")) {
        tests.add(Exprs.eq(letter, number(rest.charAt(0))));
      }
    }
    return Exprs.or(tests.toArray(IntExpr[]::new));
  }

  private void forget(String name) {
    values.write(variable(name), values.unknown(frame.lowering.target.intType(), null));
  }

  private Place variable(String name) {
    Type type =
        name.equals("optarg")
            ? new Type.Pointer(
                new Type.None(), Qualifiers.NONE, frame.lowering.target.pointerSize())
            : frame.lowering.target.intType();
    return new Place.Memory(values.start(frame.lowering.blocks.ofOptions(name, type.size())), type);
  }
}
