package strclean.extract.lower;

import static strclean.integer.Exprs.number;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import strclean.c.Expr;
import strclean.extract.steps.Address;
import strclean.extract.steps.Code;
import strclean.extract.steps.Step;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;
import strclean.integer.IntType;
import strclean.models.ScanFormat;

/** What one call of the {@code scanf} family stores. */
final class Scanning {
  private final Frame frame;
  private final Code code;
  private final Values values;
  private final @Nullable IntExpr inputLength;

  /** The input is null where it is a stream. */
  Scanning(Frame frame, @Nullable Address input) {
    this.frame = frame;
    this.code = frame.code;
    this.values = frame.values;
    this.inputLength = input == null ? null : values.ask(Step.Question.LEN, input);
  }

  /** Stores through the arguments after the format, and gives the call's result. */
  IntExpr scan(Expr.Call call, List<Value> arguments, int formatAt) {
    List<Value> targets = arguments.subList(formatAt + 1, arguments.size());
    Optional<ScanFormat> format =
        frame.knowns.of(call.arguments().get(formatAt)) instanceof Knowns.Text text
            ? ScanFormat.parse(text.units())
                .filter(found -> found.conversions().size() <= targets.size())
            : Optional.empty();
    if (format.isEmpty()) {
      targets.forEach(target -> values.overwrite(values.address(target), -1));
      return code.any(null, number(-1), number(targets.size()));
    }
    List<ScanFormat.Conversion> conversions = format.get().conversions();
    long most = conversions.stream().filter(conversion -> conversion.letter() != 'n').count();
    IntExpr stored = code.any(null, number(-1), number(most));
    int before = 0;
    for (int i = 0; i < conversions.size(); i++) {
      ScanFormat.Conversion conversion = conversions.get(i);
      Address to = values.address(targets.get(i));
      IntExpr reached =
          conversion.letter() == 'n'
              ? reachesCount(conversion, before, stored)
              : Exprs.lt(number(before++), stored);
      // A conversion that allocates may store null when it fails.
      code.when(conversion.allocates() ? Exprs.TRUE : reached, () -> store(conversion, to));
    }
    return stored;
  }

  /** A {@code %n} does not count in the result, so only the conversions around it tell. */
  private static IntExpr reachesCount(ScanFormat.Conversion count, int before, IntExpr stored) {
    return Exprs.or(
        Exprs.le(number(count.direct() ? before : before + 1), stored), Code.maybe(null));
  }

  private void store(ScanFormat.Conversion conversion, Address to) {
    char letter = conversion.letter();
    boolean wide = conversion.length().equals("l");
    if (conversion.allocates() || letter == 'p') {
      values.overwrite(to, frame.lowering.target.pointerSize());
    } else if (conversion.storesString() && !wide) {
      storeString(conversion, to);
    } else if (conversion.storesString() || (letter == 'c' && wide)) {
      values.overwrite(to, -1);
    } else if (letter == 'c') {
      values.overwrite(to, Math.max(1, conversion.width()));
    } else if ("diouxXn".indexOf(letter) < 0) {
      values.overwrite(to, conversion.length().isEmpty() ? 4 : wide ? 8 : -1);
    } else {
      IntType type =
          new IntType(Printing.bitsOf(frame, conversion.length()), "din".indexOf(letter) >= 0);
      IntExpr value =
          letter == 'n' && inputLength != null
              ? code.any(null, number(0), inputLength)
              : new IntExpr.Any(type, null);
      code.add(new Step.Store(to, code.snapshot(Exprs.cast(type, value))));
    }
  }

  private void storeString(ScanFormat.Conversion conversion, Address to) {
    // The check before the call has made sure of the room.
    IntExpr most = Exprs.minus(values.ask(Step.Question.ALLOC, to), number(1));
    IntExpr length = code.any(null, number(1), most);
    if (conversion.width() > 0) {
      code.assume(Exprs.le(length, number(conversion.width())));
    }
    if (inputLength != null) {
      code.assume(Exprs.le(length, inputLength));
      code.add(new Step.Write(to, Exprs.plus(length, number(1)), Step.Content.TEXT, 1));
    } else {
      code.add(new Step.Write(to, length, Step.Content.INPUT, 1));
      code.add(new Step.Write(to.plus(length), number(1), Step.Content.ZEROS, 1));
    }
  }
}
