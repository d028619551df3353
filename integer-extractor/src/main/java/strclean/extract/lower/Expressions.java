package strclean.extract.lower;

import static strclean.integer.Exprs.number;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import strclean.c.Constants;
import strclean.c.Expr;
import strclean.c.Stmt;
import strclean.c.Struct;
import strclean.c.Trees;
import strclean.c.Type;
import strclean.extract.steps.Address;
import strclean.extract.steps.Step;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;
import strclean.integer.IntType;
import strclean.integer.Operator;

/** Lowers expressions to steps and a value, evaluating operands from left to right. */
final class Expressions {
  private final Frame frame;
  private final Values values;

  Expressions(Frame frame) {
    this.frame = frame;
    this.values = frame.values;
  }

  IntExpr integer(Expr expr, IntType type) {
    return values.integer(value(expr), type);
  }

  Address pointer(Expr expr) {
    return values.address(value(expr));
  }

  /** Lowers an expression whose value nobody reads. */
  void discard(Expr expr) {
    if (expr instanceof Expr.Assign assign) {
      assign(assign);
    } else {
      value(expr);
    }
  }

  Value value(Expr expr) {
    Value value = offsetIdiom(expr).orElseGet(() -> computed(expr));
    return computesInOddWidth(expr)
        ? values.unknown(expr.type(), "arithmetic on a bit-field that is wider than int")
        : value;
  }

  /** gcc computes in the width of such a bit-field, and clang in that of its type. */
  private static boolean computesInOddWidth(Expr expr) {
    return (expr instanceof Expr.Unary || expr instanceof Expr.Binary)
        && expr.type() instanceof Type.Int
        && Trees.children(expr).stream()
            .map(
                each ->
                    each instanceof Expr.Convert implied && !implied.explicit()
                        ? implied.operand()
                        : each)
            .anyMatch(
                each ->
                    each instanceof Expr.Member access
                        && access.member().bitWidth() > Integer.SIZE
                        && access.member().bitWidth() < Long.SIZE);
  }

  /**
   * The hand-written forms of {@code offsetof}. They have no check, and a null pointer that has
   * moved is no longer null.
   */
  private Optional<Value> offsetIdiom(Expr expr) {
    boolean readsPointer =
        (expr instanceof Expr.Binary binary && binary.left().type() instanceof Type.Pointer)
            || (expr instanceof Expr.Convert convert
                && !(convert.operand().type() instanceof Type.Int));
    if (!readsPointer && !(expr instanceof Expr.AddressOf)) {
      return Optional.empty();
    }
    return Constants.evaluate(expr)
        .or(() -> Constants.fixedAddress(expr).filter(address -> address.signum() != 0))
        .map(known -> values.convert(new Value.Int(number(known.longValue())), expr.type()));
  }

  private Value computed(Expr expr) {
    if (expr instanceof Expr.Constant constant) {
      return new Value.Int(Exprs.constant(constant.value(), Values.intType(constant.type())));
    } else if (expr instanceof Expr.Convert convert) {
      return convert(convert);
    } else if (expr instanceof Expr.Binary binary) {
      return binary(binary);
    } else if (expr instanceof Expr.Call call) {
      Value result = frame.calls.call(call);
      frame.knowns.useUpArguments(frame.code, call);
      return result;
    } else if (expr instanceof Expr.Unary unary) {
      return unary(unary);
    } else if (expr instanceof Expr.AddressOf address) {
      return new Value.Ptr(frame.places.addressOf(address));
    } else if (expr instanceof Expr.Assign assign) {
      // The value is what was stored, whatever a call in the same expression does to the target.
      return held(assign(assign), room(assign.type()));
    } else if (expr instanceof Expr.Update update) {
      return update(update);
    } else if (expr instanceof Expr.Step step) {
      return step(step);
    } else if (expr instanceof Expr.Conditional choice) {
      return frame.conditions.choose(choice);
    } else if (expr instanceof Expr.Statements statements) {
      return valueOf(statements);
    }
    return rareOrLvalue(expr);
  }

  private Value rareOrLvalue(Expr expr) {
    if (expr instanceof Expr.VariableSize size) {
      if (size.operand() != null) {
        frame.places.of(size.operand());
      }
      return values.convert(new Value.Int(frame.sizes.of(size.measured())), size.type());
    } else if (expr instanceof Expr.NextArgument next) {
      values.write(frame.places.of(next.list()), Value.NONE);
      return values.unknown(expr.type(), "a variadic argument");
    } else if (expr instanceof Expr.Assert assertion) {
      frame.code.assume(values.test(value(assertion.condition())));
      return Value.NONE;
    } else if (expr instanceof Expr.Opaque opaque) {
      opaque.operands().forEach(operand -> values.escape(value(operand)));
      return values.unknown(expr.type(), "a value that is not followed");
    } else if (expr instanceof Expr.Name name) {
      return frame.places.stream(name.symbol()).orElseGet(() -> values.read(frame.places.of(expr)));
    }
    return values.read(frame.places.of(expr));
  }

  /** The value as it is now, whatever is written later. */
  Value lasting(Expr expr) {
    return values.snapshot(held(value(expr), room(expr.type())));
  }

  /** A place for the value of an expression of this type, if it is a struct. */
  private @Nullable Place room(Type type) {
    return type instanceof Struct
        ? new Place.Memory(frame.scopes.temporary("value", type.size()), type)
        : null;
  }

  private Value held(Value value, @Nullable Place room) {
    return room == null ? value : values.write(room, value);
  }

  private Value valueOf(Expr.Statements expr) {
    if (!hasObjects(expr)) {
      return lastOf(expr).map(this::value).orElse(Value.NONE);
    }
    Place room = room(expr.type());
    List<Value> result = new ArrayList<>();
    frame.scopes.within(
        expr.block(),
        () ->
            result.add(
                values.snapshot(held(lastOf(expr).map(this::value).orElse(Value.NONE), room))));
    return result.get(0);
  }

  /** Whether it makes something in memory, which a pointer could outlive. */
  boolean hasObjects(Expr.Statements expr) {
    return expr.block().statements().stream().anyMatch(this::holdsObject);
  }

  private boolean holdsObject(Stmt stmt) {
    return (stmt instanceof Stmt.Labelled labelled && holdsObject(labelled.body()))
        || (stmt instanceof Stmt.Declaration declaration
            && declaration.declarators().stream()
                .anyMatch(each -> frame.register(each.symbol()) == null))
        || Trees.makesLiteral(stmt);
  }

  /** Lowers a statement expression up to the expression that gives its value. */
  Optional<Expr> lastOf(Expr.Statements expr) {
    List<Stmt> statements = expr.block().statements();
    frame.statements.open(expr.block());
    for (int i = 0; i < statements.size(); i++) {
      Stmt statement = statements.get(i);
      if (i == statements.size() - 1) {
        statement = frame.statements.withoutLabels(statement);
        if (statement instanceof Stmt.Evaluate last) {
          return Optional.of(last.expr());
        }
      }
      frame.statements.lower(statement);
    }
    return Optional.empty();
  }

  private Value convert(Expr.Convert convert) {
    Expr operand = convert.operand();
    if (operand.type() instanceof Type.Array) {
      return values.convert(new Value.Ptr(frame.places.decay(operand)), convert.type());
    }
    if (operand.type() instanceof Type.Signature) {
      return values.convert(new Value.Ptr(frame.places.address(operand)), convert.type());
    }
    if (operand instanceof Expr.Binary sum && isSumTakenAsSize(sum, convert.type())) {
      Type size = convert.type();
      Value left = values.convert(value(sum.left()), size);
      return arithmetic(Operator.ADD, left, values.convert(value(sum.right()), size), size);
    }
    return values.convert(value(operand), convert.type());
  }

  /**
   * As in {@code malloc(ftell(f) + 1)}. Such a sum has the same bits whether the compiler lets it
   * wrap or counts on it not to.
   */
  private static boolean isSumTakenAsSize(Expr.Binary sum, Type wanted) {
    return sum.op() == Expr.BinaryOp.ADD
        && sum.type() instanceof Type.Int given
        && wanted instanceof Type.Int size
        && given.signed()
        && !size.signed()
        && given.size() == Long.BYTES
        && size.size() == Long.BYTES;
  }

  private Value unary(Expr.Unary unary) {
    Value operand = value(unary.operand());
    if (unary.op() == Expr.UnaryOp.NOT) {
      return new Value.Int(Exprs.not(values.test(operand)));
    }
    if (!(unary.type() instanceof Type.Int integer)) {
      return Value.NONE;
    }
    IntType type = Values.intType(integer);
    IntExpr value = values.integer(operand, type);
    return new Value.Int(
        switch (unary.op()) {
          case NEGATE -> Exprs.minus(Exprs.constant(0, type), value);
          case COMPLEMENT -> Exprs.minus(Exprs.constant(-1, type), value);
          default -> value;
        });
  }

  private Value binary(Expr.Binary binary) {
    Expr left = binary.left();
    Expr right = binary.right();
    if (binary.op() == Expr.BinaryOp.COMMA) {
      discard(left);
      return value(right);
    }
    Operator operator = Operator.valueOf(binary.op().name());
    if (operator.isLogical()) {
      return new Value.Int(frame.conditions.logical(operator, left, right));
    }
    if (binary.type() instanceof Type.Pointer pointer) {
      boolean pointerFirst = left.type() instanceof Type.Pointer;
      int sign = operator == Operator.ADD ? 1 : -1;
      return new Value.Ptr(
          frame.places.moved(
              pointerFirst ? left : right, pointerFirst ? right : left, pointer.target(), sign));
    }
    if (left.type() instanceof Type.Pointer || right.type() instanceof Type.Pointer) {
      return values.convert(new Value.Int(relate(operator, left, right)), binary.type());
    }
    return arithmetic(operator, value(left), value(right), binary.type());
  }

  private Value arithmetic(Operator operator, Value left, Value right, Type type) {
    return left instanceof Value.Int a && right instanceof Value.Int b
        ? values.convert(new Value.Int(Exprs.binary(operator, a.expr(), b.expr())), type)
        : values.unknown(type, null);
  }

  /** Compares or subtracts two pointers. */
  private IntExpr relate(Operator operator, Expr left, Expr right) {
    if (operator == Operator.EQUAL || operator == Operator.NOT_EQUAL) {
      IntExpr equal =
          isNull(left) || isNull(right)
              ? Exprs.not(values.test(value(isNull(left) ? right : left)))
              : values.compare(Step.Relation.EQUAL, pointer(left), pointer(right));
      return operator == Operator.EQUAL ? equal : Exprs.not(equal);
    }
    IntExpr bytes = values.compare(Step.Relation.DIFFERENCE, pointer(left), pointer(right));
    return operator == Operator.SUBTRACT
        ? Exprs.binary(
            Operator.DIVIDE, bytes, frame.sizes.of(((Type.Pointer) left.type()).target()))
        : Exprs.binary(operator, bytes, number(0));
  }

  private static boolean isNull(Expr expr) {
    return (expr instanceof Expr.Convert convert && convert.type() instanceof Type.Pointer)
        ? isNull(convert.operand())
        : expr instanceof Expr.Constant constant && constant.value().signum() == 0;
  }

  private Value assign(Expr.Assign assign) {
    if (assign.target() instanceof Expr.Name name) {
      frame.knowns.set(name.symbol(), frame.knowns.of(assign.value()));
    }
    Value value = value(assign.value());
    return values.write(frame.places.of(assign.target()), value);
  }

  private Value update(Expr.Update update) {
    Operator operator = Operator.valueOf(update.op().name());
    Value operand = value(update.value());
    Place place = frame.places.of(update.target());
    Value old = values.read(place);
    if (update.type() instanceof Type.Pointer pointer) {
      IntExpr count = values.integer(operand, IntType.LONG);
      IntExpr bytes = Exprs.times(count, frame.sizes.of(pointer.target()));
      Address from = values.address(old);
      return values.write(
          place,
          new Value.Ptr(new Address(from.base(), Exprs.binary(operator, from.delta(), bytes))));
    }
    Type type = update.operationType();
    Value result = arithmetic(operator, values.convert(old, type), operand, type);
    return values.write(place, values.convert(result, update.type()));
  }

  private Value step(Expr.Step step) {
    Place place = frame.places.of(step.target());
    Value old = step.postfix() ? values.snapshot(values.read(place)) : values.read(place);
    Value current = place instanceof Place.Memory ? old : values.read(place);
    Value next;
    if (step.type() instanceof Type.Pointer pointer) {
      IntExpr bytes = Exprs.times(number(step.delta()), frame.sizes.of(pointer.target()));
      next = new Value.Ptr(values.address(current).plus(bytes));
    } else {
      Operator operator = step.delta() > 0 ? Operator.ADD : Operator.SUBTRACT;
      next = arithmetic(operator, current, new Value.Int(Exprs.TRUE), step.type());
    }
    Value stored = values.write(place, next);
    return step.postfix() ? old : stored;
  }
}
