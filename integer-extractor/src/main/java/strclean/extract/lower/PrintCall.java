package strclean.extract.lower;

import static strclean.integer.Exprs.number;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import strclean.c.Expr;
import strclean.c.Trees;
import strclean.extract.steps.Address;
import strclean.extract.steps.Code;
import strclean.extract.steps.Step;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;
import strclean.integer.IntType;
import strclean.integer.Variable;

/** A call of the {@code printf} family, whose format may be one of several. */
final class PrintCall {
  private final Frame frame;
  private final Expr format;
  private final List<Value> arguments;

  /** Whether those are the arguments that the call gets. */
  private final IntExpr areGiven;

  PrintCall(Frame frame, Expr format, List<Value> arguments) {
    this(frame, format, arguments, Exprs.TRUE);
  }

  private PrintCall(Frame frame, Expr format, List<Value> arguments, IntExpr areGiven) {
    this.frame = frame;
    this.format = format;
    this.arguments = arguments;
    this.areGiven = areGiven;
  }

  static PrintCall ofList(Frame frame, Expr format, Expr list) {
    return frame.knowns.of(list) instanceof Knowns.Arguments known && !known.values().isEmpty()
        ? new PrintCall(frame, format, known.values(), Exprs.read(known.areAhead()))
        : new PrintCall(frame, format, List.of());
  }

  /** The answer under the format that the call has. */
  IntExpr ask(Function<Printing, IntExpr> question) {
    if (!(frame.knowns.of(format) instanceof Knowns.Choice) && Exprs.isTrue(areGiven)) {
      return question.apply(Printing.of(frame, frame.knowns.of(format), arguments));
    }
    Variable answer = frame.code.temporary(IntType.LONG);
    run(printing -> frame.code.assign(answer, question.apply(printing)));
    return Exprs.read(answer);
  }

  void run(Consumer<Printing> action) {
    frame.code.when(
        areGiven,
        () -> runGiven(action),
        () -> new PrintCall(frame, format, List.of()).runGiven(action));
  }

  private void runGiven(Consumer<Printing> action) {
    Knowns.Known known = frame.knowns.of(format);
    if (known instanceof Knowns.Choice choice) {
      oneOf(choice.texts(), action);
    } else {
      action.accept(Printing.of(frame, known, arguments));
    }
  }

  private void oneOf(List<Knowns.Text> texts, Consumer<Printing> action) {
    Knowns.Text first = texts.get(0);
    List<Knowns.Text> rest = texts.subList(1, texts.size());
    frame.code.when(
        rest.isEmpty() ? Exprs.TRUE : is(first, rest),
        () -> action.accept(Printing.of(frame, first, arguments)),
        () -> oneOf(rest, action));
  }

  /** Formats are told apart by their lengths, where those differ. */
  private IntExpr is(Knowns.Text text, List<Knowns.Text> others) {
    if (!(Trees.uncast(format) instanceof Expr.Name)) {
      return Code.maybe(null);
    }
    Address start = frame.values.address(frame.expressions.value(format));
    boolean hasRival = others.stream().anyMatch(other -> lengthOf(other) == lengthOf(text));
    return Exprs.and(
        Exprs.eq(frame.values.ask(Step.Question.LEN, start), number(lengthOf(text))),
        hasRival ? Code.maybe(null) : Exprs.TRUE);
  }

  private static long lengthOf(Knowns.Text text) {
    return text.units().stream().takeWhile(unit -> unit != 0).count();
  }
}
