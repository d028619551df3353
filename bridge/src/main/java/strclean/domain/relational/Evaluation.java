package strclean.domain.relational;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import strclean.domain.polyhedra.Linear;
import strclean.integer.IntExpr;
import strclean.integer.IntType;
import strclean.integer.Operator;

/**
 * Turns the expressions of one statement into linear forms, case by case. What is not linear gets a
 * scratch variable. Arithmetic that wraps is followed modulo the type's size and brought into range
 * only where the true value is needed, so {@code (long) (n - 1UL)} is {@code n - 1}.
 */
final class Evaluation {
  private static final int MOST_CASES = 8;

  private final Numbering numbering;
  private final BinaryOperator<LinearState> join;
  private final Scratch scratch;
  private final Arithmetic arithmetic;
  private int openTests;

  Evaluation(Numbering numbering, BinaryOperator<LinearState> join) {
    this.numbering = numbering;
    this.join = join;
    scratch = new Scratch(numbering.size());
    arithmetic = new Arithmetic(scratch);
  }

  /** The state without the scratch variables. */
  LinearState finish(LinearState state) {
    return scratch.release(state);
  }

  /** The cases of the expression's value. None of them is known to be empty. */
  List<Term> exact(LinearState state, IntExpr value) {
    List<Term> cases = new ArrayList<>();
    if (!mayWrap(value)) {
      cases.addAll(unwrapped(state, value));
    } else {
      // A test may tell which way a byte went; elsewhere its range is all that matters.
      boolean split = openTests > 0 || value.type().bits() >= Integer.SIZE;
      for (Term term : modular(state, value)) {
        cases.addAll(arithmetic.wrap(term, value.type(), split));
      }
    }
    cases.removeIf(term -> term.state().isEmpty());
    if (cases.size() <= MOST_CASES) {
      return cases;
    }
    Values all = cases.stream().map(Term::values).reduce(Values::join).orElseThrow();
    return all.isEmpty() ? List.of() : List.of(scratch.anyOf(state, all));
  }

  private static boolean mayWrap(IntExpr value) {
    if (value instanceof IntExpr.Cast cast) {
      return !cast.type().covers(cast.operand().type());
    }
    if (value instanceof IntExpr.Binary binary && !binary.type().signed()) {
      return switch (binary.operator()) {
        case ADD, SUBTRACT, MULTIPLY, SHIFT_LEFT -> true;
        default -> false;
      };
    }
    return false;
  }

  /** Cases whose forms equal the value modulo two to the number of its type's bits. */
  private List<Term> modular(LinearState state, IntExpr value) {
    if (value instanceof IntExpr.Constant constant) {
      BigInteger nearest = new IntType(constant.type().bits(), true).wrap(constant.value());
      return List.of(scratch.anyOf(state, Values.of(nearest)));
    }
    if (!mayWrap(value)) {
      return exact(state, value);
    }
    if (value instanceof IntExpr.Cast cast) {
      return cast.type().bits() <= cast.operand().type().bits()
          ? modular(state, cast.operand())
          : exact(state, cast.operand());
    }
    IntExpr.Binary binary = (IntExpr.Binary) value;
    boolean isSum = binary.operator() == Operator.ADD || binary.operator() == Operator.SUBTRACT;
    List<Term> cases = new ArrayList<>();
    for (Term left : modular(state, binary.left())) {
      for (Term right :
          isSum ? modular(left.state(), binary.right()) : exact(left.state(), binary.right())) {
        cases.add(arithmetic.unbounded(binary.operator(), left.form(), right, binary.type()));
      }
    }
    cases.removeIf(term -> term.state().isEmpty());
    return cases.size() <= MOST_CASES
        ? cases
        : List.of(scratch.anyOf(state, Values.of(value.type())));
  }

  private List<Term> unwrapped(LinearState state, IntExpr value) {
    if (value instanceof IntExpr.Constant constant) {
      return List.of(scratch.anyOf(state, Values.of(constant.value())));
    } else if (value instanceof IntExpr.Read read) {
      int variable = numbering.of(read.variable());
      return List.of(new Term(state.reconcile(variable), Linear.variable(variable)));
    } else if (value instanceof IntExpr.Any) {
      return List.of(scratch.anyOf(state, Values.of(value.type())));
    } else if (value instanceof IntExpr.Cast cast) {
      return exact(state, cast.operand());
    }
    List<Term> cases = new ArrayList<>();
    if (value instanceof IntExpr.Conditional choice) {
      where(state, choice.test(), true).forEach(s -> cases.addAll(exact(s, choice.then())));
      where(state, choice.test(), false).forEach(s -> cases.addAll(exact(s, choice.otherwise())));
    } else if (value instanceof IntExpr.Binary binary && !isTest(binary)) {
      for (Term left : exact(state, binary.left())) {
        for (Term right : exact(left.state(), binary.right())) {
          cases.addAll(arithmetic.apply(binary.operator(), left.form(), right, binary.type()));
        }
      }
    } else {
      where(state, value, true).forEach(s -> cases.add(new Term(s, Linear.constant(1))));
      where(state, value, false).forEach(s -> cases.add(new Term(s, Linear.ZERO)));
    }
    return cases;
  }

  private static boolean isTest(IntExpr.Binary binary) {
    return binary.operator().isComparison() || binary.operator().isLogical();
  }

  /** The cases in which the condition has the given truth. None is known to be empty. */
  List<LinearState> where(LinearState state, IntExpr condition, boolean truth) {
    int mark = scratch.mark();
    openTests++;
    List<LinearState> cases = new ArrayList<>();
    addCases(state, condition, truth, cases);
    openTests--;
    cases.removeIf(LinearState::isEmpty);
    if (cases.size() <= MOST_CASES) {
      return cases;
    }
    cases.replaceAll(one -> scratch.releaseSince(mark, one));
    return cases.stream().reduce(join).stream().filter(one -> !one.isEmpty()).toList();
  }

  private void addCases(
      LinearState state, IntExpr condition, boolean truth, List<LinearState> out) {
    if (condition instanceof IntExpr.Not not) {
      addCases(state, not.operand(), !truth, out);
    } else if (condition instanceof IntExpr.Any) {
      out.add(state);
    } else if (condition instanceof IntExpr.Binary binary && binary.operator().isLogical()) {
      boolean decisive = binary.operator() == Operator.OR;
      if (truth == decisive) {
        out.addAll(where(state, binary.left(), decisive));
      }
      for (LinearState undecided : where(state, binary.left(), !decisive)) {
        out.addAll(where(undecided, binary.right(), truth));
      }
    } else if (condition instanceof IntExpr.Binary binary && binary.operator().isComparison()) {
      Operator operator = truth ? binary.operator() : binary.operator().negated();
      for (Term left : exact(state, binary.left())) {
        for (Term right : exact(left.state(), binary.right())) {
          out.addAll(compare(right.state(), left.form().minus(right.form()), operator));
        }
      }
    } else {
      for (Term term : exact(state, condition)) {
        out.addAll(compare(term.state(), term.form(), truth ? Operator.NOT_EQUAL : Operator.EQUAL));
      }
    }
  }

  private static List<LinearState> compare(LinearState state, Linear form, Operator withZero) {
    return switch (withZero) {
      case LESS -> List.of(state.whereAtMost(form, BigInteger.ONE.negate()));
      case LESS_EQUAL -> List.of(state.whereAtMost(form, BigInteger.ZERO));
      case GREATER -> List.of(state.whereAtLeast(form, BigInteger.ONE));
      case GREATER_EQUAL -> List.of(state.whereAtLeast(form, BigInteger.ZERO));
      case EQUAL -> List.of(state.whereZero(form));
      default -> state.whereNotZero(form);
    };
  }
}
