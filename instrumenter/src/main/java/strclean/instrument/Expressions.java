package strclean.instrument;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import strclean.c.Constants;
import strclean.c.Expr;
import strclean.c.Struct;
import strclean.c.Trees;
import strclean.c.Type;
import strclean.check.CheckKind;
import strclean.check.CheckSite;
import strclean.instrument.Facts.Outcomes;
import strclean.instrument.Steps.Step;

/**
 * Walks an expression in an order in which C may evaluate it, adding the steps that go before it.
 * An operand that runs only sometimes keeps its steps to itself.
 */
final class Expressions {
  private final Context c;
  private boolean keepsLiterals;

  Expressions(Context context) {
    c = context;
  }

  /** Adds the checks of an expression whose buffer, if it has one, nobody needs. */
  void value(Expr expr) {
    if (expr instanceof Expr.Name || Constants.evaluate(expr).isPresent()) {
      return;
    }
    if (Syntax.target(expr) != null) {
      c.assignments.assign(expr);
    } else if (expr instanceof Expr.Call call) {
      c.calls.call(call);
    } else if (Syntax.isDataPointer(expr.type()) && Pointers.isComputed(expr)) {
      c.pointers.buffer(expr);
    } else if (Places.isAccess(expr)) {
      c.places.read(expr);
    } else if (expr instanceof Expr.Binary binary) {
      binary(binary);
    } else if (expr instanceof Expr.Conditional choice) {
      choose(choice, this::value);
    } else if (expr instanceof Expr.Assert assertion) {
      assertion(assertion);
    } else if (expr instanceof Expr.Statements inner) {
      c.statements.nested(inner, this::value);
    } else if (expr instanceof Expr.VariableSize) {
      Trees.children(expr).forEach(this::measured);
    } else if (isLane(expr)) {
      lane(expr);
    } else if (expr instanceof Expr.Opaque opaque) {
      inTurn(opaque.operands(), this::value); // They may be the values of a vector.
    } else {
      operands(Trees.children(expr), false, this::value);
    }
  }

  /** The same for one whose value nobody needs. */
  void effects(Expr expr) {
    value(expr);
    c.temporaries.dropped(expr);
  }

  /** {@code sizeof} evaluates an array whose size varies, but reads none of it. */
  private void measured(Expr part) {
    if (Syntax.decayed(part) != null
        || (Places.isAccess(part) && part.type() instanceof Type.Array)) {
      operands(Trees.children(part), false, this::measured);
    } else {
      value(part);
    }
  }

  /** Whether it is {@code vector[index]}. */
  private static boolean isLane(Expr expr) {
    return expr instanceof Expr.Opaque opaque
        && opaque.operands().size() == 2
        && opaque.operands().get(0).type() instanceof Type.Opaque whole
        && whole.isVector()
        && opaque.operands().get(1).type() instanceof Type.Int;
  }

  private void lane(Expr lane) {
    Expr vector = Trees.children(lane).get(0);
    Num index = c.temporaries.integer(Trees.children(lane).get(1)).signed();
    value(vector);
    Num count = Num.of(vector.type().size() / lane.type().size());
    Num holds = Num.ZERO.atMost(index).and(index.compare("<", count));
    String message = "uses " + c.shown(vector) + "[{0}], but that vector has {1} elements";
    c.checks.add(CheckKind.BOUNDS, lane.span(), holds, null, message, index, count);
  }

  private void binary(Expr.Binary binary) {
    if (binary.op() == Expr.BinaryOp.COMMA) {
      value(binary.left());
      c.unit.sites.branch();
      List<Step> right = c.steps.collect(() -> value(binary.right()));
      if (!right.isEmpty()) {
        dropLeft(binary, () -> c.steps.addAll(right));
      } else {
        c.temporaries.dropped(binary.left());
      }
    } else if (Syntax.isLogical(binary)) {
      Facts hoisted = new Facts();
      Outcomes outcomes = condition(binary, hoisted);
      c.facts.become(outcomes.ifTrue());
      c.facts.join(outcomes.ifFalse());
      c.facts.join(hoisted);
    } else {
      operands(List.of(binary.left(), binary.right()), false, this::value);
    }
  }

  /** Adds the checks of a test. The caller goes on from one of the outcomes. */
  Outcomes condition(Expr test) {
    return condition(test, new Facts());
  }

  /**
   * @param hoisted gets what the steps before the test show, without the checks inside its text
   */
  private Outcomes condition(Expr test, Facts hoisted) {
    if (!(test instanceof Expr.Binary binary && Syntax.isLogical(binary))
        || Constants.evaluate(test).isPresent()) {
      value(test);
      hoisted.become(c.facts);
      return Outcomes.both(c.facts);
    }
    boolean and = binary.op() == Expr.BinaryOp.AND;
    Outcomes left = condition(binary.left(), hoisted);
    c.facts.become(and ? left.ifTrue() : left.ifFalse());
    Outcomes right = containedCondition(binary.right());
    if (and) {
      right.ifFalse().join(left.ifFalse());
    } else {
      right.ifTrue().join(left.ifTrue());
    }
    return right;
  }

  Outcomes containedCondition(Expr test) {
    List<Outcomes> found = new ArrayList<>();
    boolean checked = contained(test, expr -> found.add(condition(expr)));
    return checked ? found.get(0) : Outcomes.both(c.facts);
  }

  /** Makes a step of a comma's left operand, before those that the action adds for its right. */
  void dropLeft(Expr.Binary comma, Runnable right) {
    c.steps.add("(void)(" + c.temporaries.valueOf(comma.left()) + ")");
    right.run();
    c.edits.replace(comma.span(), c.edits.moved(comma.right().span()));
  }

  void choose(Expr.Conditional choice, Consumer<Expr> visitArm) {
    if (choice.then() == null) {
      visitArm.accept(choice.test());
    } else {
      value(choice.test());
    }
    Facts other = c.facts.copy();
    if (choice.then() != null) {
      contained(choice.then(), visitArm);
    }
    Facts first = c.facts.copy();
    c.facts.become(other);
    contained(choice.otherwise(), visitArm);
    c.facts.join(first);
    // The steps of a later operand run before the checks in the arms, and cannot build on them.
    c.facts.join(other);
  }

  private void assertion(Expr.Assert assertion) {
    Expr condition = assertion.condition();
    String message = CheckSite.OWN_ASSERTION + c.shown(condition) + " fails";
    value(condition);
    c.unit.sites.branch();
    String text = c.edits.moved(condition.span());
    Num holds =
        Num.named(
            Syntax.isComma(Syntax.asWritten(condition)) || text.contains("{")
                ? "(" + text + ")"
                : text);
    c.edits.replace(
        assertion.span(), c.checks.text(CheckKind.ASSERT, assertion.span(), holds, null, message));
    c.unit.sites.branch();
  }

  /**
   * Visits an expression, and keeps the steps that it needs inside its own text. Gives false if it
   * had to be left as typed.
   */
  boolean contained(Expr expr, Consumer<Expr> visit) {
    c.unit.sites.branch();
    int sites = c.unit.sites.all().size();
    Facts before = c.facts.copy();
    boolean outer = keepsLiterals;
    boolean keeps = mayKeepLiteral(expr);
    keepsLiterals |= keeps;
    List<Step> steps = c.steps.collect(() -> endingTemporaries(expr, visit));
    keepsLiterals = outer;
    boolean left = keeps && steps.stream().anyMatch(Step::declares);
    if (left) {
      c.unit.sites.keepFirst(sites);
      c.facts.become(before);
      steps = List.of(leave(expr));
    }
    c.unit.sites.branch();
    if (!steps.isEmpty()) {
      enclose(expr, steps);
    }
    return !left;
  }

  /** The variable for a temporary struct ends with the expression, so no pointer may leave that. */
  private void endingTemporaries(Expr expr, Consumer<Expr> visit) {
    if (!c.temporaries.structsOf(() -> visit.accept(expr)).isEmpty()
        && (Syntax.holdsPointers(expr.type())
            || Trees.contains(expr, Expressions::storesPointer))) {
      throw new UnsupportedConstructException(
          "a check would shorten the life of a temporary struct on line "
              + c.unit.source.position(expr.span()).line());
    }
  }

  private void enclose(Expr expr, List<Step> steps) {
    boolean block = steps.stream().anyMatch(Step::declares);
    String gap = (block ? ";" : ",") + c.edits.separator(expr.span(), "    ");
    String all = steps.stream().map(step -> step.text() + gap).collect(Collectors.joining());
    String text = all + c.edits.moved(expr.span());
    c.edits.replace(expr.span(), block ? "({ " + text + "; })" : "(" + text + ")");
  }

  /** Leaves an expression as typed, which can be done if no buffer comes out of it. */
  private Step leave(Expr expr) {
    String reason = "a check would shorten the life of a compound literal";
    if (Syntax.holdsPointers(expr.type()) || Syntax.any(expr, Expressions::storesPointer)) {
      throw new UnsupportedConstructException(
          reason + " on line " + c.unit.source.position(expr.span()).line());
    }
    c.edits.discard(expr.span());
    c.facts.buffersMayDie();
    return new Step(c.checks.unknown(expr.span(), reason), false);
  }

  private static boolean storesPointer(Expr expr) {
    return Syntax.target(expr) != null && Syntax.holdsPointers(expr.type());
  }

  /** Whether a pointer to a compound literal may be kept beyond the expression. */
  private boolean mayKeepLiteral(Expr expr) {
    if (!c.variables.hasCompoundLiterals()) {
      return false;
    }
    boolean kept =
        expr.type() instanceof Type.Pointer
            || expr.type() instanceof Struct
            || Syntax.any(
                expr,
                part ->
                    storesPointer(part)
                        || (part instanceof Expr.Call call && !c.calls.isQuiet(call)));
    return kept && Trees.contains(expr, Expressions::addressesLiteral);
  }

  private static boolean addressesLiteral(Expr expr) {
    Expr object = expr instanceof Expr.AddressOf address ? address.operand() : Syntax.decayed(expr);
    return object != null && Syntax.owner(object) instanceof Expr.CompoundLiteral;
  }

  /**
   * Whether a compound literal here must do without a buffer: a temporary for its address would
   * need a block, at whose end the literal would die.
   */
  boolean keepsLiterals() {
    return keepsLiterals;
  }

  boolean isKeptLiteral(Expr pointer) {
    return keepsLiterals && addressesLiteral(Trees.uncast(pointer));
  }

  /**
   * Visits operands that C evaluates in any order. Those that may change memory go first, and into
   * temporaries if any check comes after them, so that nothing comes between a check and its
   * operation.
   *
   * @param stepsFollow whether the operation itself will add steps
   */
  void operands(List<Expr> operands, boolean stepsFollow, Consumer<Expr> visit) {
    if (operands.size() == 1 && !stepsFollow) {
      visit.accept(operands.get(0));
      return;
    }
    List<Expr> ordered = new ArrayList<>();
    List<Expr> quiet = new ArrayList<>();
    operands.forEach(operand -> (disturbs(operand) ? ordered : quiet).add(operand));
    int disturbing = ordered.size();
    ordered.addAll(quiet);
    List<List<Step>> steps = new ArrayList<>();
    for (Expr operand : ordered) {
      steps.add(c.steps.collect(() -> visit.accept(operand)));
    }
    long busy = steps.stream().filter(each -> !each.isEmpty()).count();
    boolean alone = busy == 0 || (busy == 1 && disturbing == 1 && !steps.get(0).isEmpty());
    for (int i = 0; i < ordered.size(); i++) {
      c.steps.addAll(steps.get(i));
      if (i < disturbing && (stepsFollow || !alone)) {
        c.temporaries.spill(ordered.get(i));
      }
    }
  }

  /**
   * Visits the values of an initialiser. Unlike operands, several may change one variable, as in
   * {@code {*p++, *p++}}, so a value is complete before the steps of the next.
   */
  void inTurn(List<Expr> values, Consumer<Expr> visit) {
    List<List<Step>> steps = new ArrayList<>();
    int lastBusy = -1;
    int lastEffect = -1;
    for (int i = 0; i < values.size(); i++) {
      Expr value = values.get(i);
      steps.add(c.steps.collect(() -> visit.accept(value)));
      lastBusy = steps.get(i).isEmpty() ? lastBusy : i;
      lastEffect = Syntax.hasEffects(value) ? i : lastEffect;
    }
    for (int i = 0; i < values.size(); i++) {
      c.steps.addAll(steps.get(i));
      Expr value = values.get(i);
      boolean overtaken = i < lastBusy || (i == lastBusy && i < lastEffect);
      if (overtaken && i <= lastEffect && mayVary(value)) {
        c.temporaries.spill(value);
      }
    }
  }

  private static boolean mayVary(Expr value) {
    return Constants.evaluate(value).isEmpty()
        && Syntax.any(value, part -> part instanceof Expr.Name || Places.isAccess(part));
  }

  /** Whether evaluating the expression may change what a check has looked at. */
  boolean disturbs(Expr expr) {
    return Syntax.any(
        expr,
        part -> {
          Expr target = Syntax.target(part);
          return target != null
              ? !c.variables.isPrivate(Syntax.variable(target))
              : part instanceof Expr.Call call && !c.calls.isQuiet(call);
        });
  }
}
