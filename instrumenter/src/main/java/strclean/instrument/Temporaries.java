package strclean.instrument;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import strclean.c.Constants;
import strclean.c.Expr;
import strclean.c.Qualifiers;
import strclean.c.Span;
import strclean.c.Stmt;
import strclean.c.Symbol;
import strclean.c.Trees;
import strclean.c.Type;

/** Moves subexpressions into variables, so that a check and its operation see the same value. */
final class Temporaries {
  private static final Pattern WORD = Pattern.compile("[A-Za-z][A-Za-z0-9_]*");
  private static final Pattern OPERAND = Pattern.compile("\\w+");

  private final Context c;
  private final Map<Span, String> names = new HashMap<>();
  private List<String> structs = new ArrayList<>();

  Temporaries(Context context) {
    c = context;
  }

  /**
   * Evaluates the expression, whose own checks are made, into a new variable and gives its name.
   */
  String spill(Expr expr) {
    return spill(expr, "");
  }

  /** The same for a flexible member, whose variable is marked so that the extractor knows it. */
  String spillFlexible(Expr expr) {
    return spill(expr, c.names.define("FLEXIBLE", "STRCLEAN_FLEXIBLE") + " ");
  }

  /** The same for a temporary struct, so that a pointer into it outlives its step. */
  void spillStruct(Expr expr) {
    structs.add(spill(expr));
  }

  /** Runs the action, and gives the variables that it made for temporary structs. */
  List<String> structsOf(Runnable action) {
    List<String> outer = structs;
    List<String> inner = new ArrayList<>();
    structs = inner;
    action.run();
    structs = outer;
    return inner;
  }

  private String spill(Expr expr, String mark) {
    String known = names.get(expr.span());
    if (known != null) {
      return known;
    }
    String name = c.variables.fresh(nameFor(Syntax.asWritten(expr)));
    String value = valueOf(expr);
    boolean comma = Syntax.isComma(Syntax.asWritten(expr));
    c.steps.declare(mark + typeOf(expr) + name + " = " + (comma ? "(" + value + ")" : value));
    standFor(expr, name);
    return name;
  }

  /** Evaluates the expression for its effects alone, and puts the text in its place. */
  void hoist(Expr expr, String replacement) {
    c.steps.add(valueOf(expr));
    standFor(expr, replacement);
  }

  /** Adds a step that must run right after the call, and is made from the name of its result. */
  void after(Expr.Call expr, UnaryOperator<String> rule, boolean usesResult) {
    String known = names.get(expr.span());
    if (known != null) {
      c.steps.add(rule.apply(known));
    } else if (c.steps.canFollow(expr) && !usesResult) {
      c.steps.follow(rule.apply(""));
    } else if (expr.type() instanceof Type.None) {
      hoist(expr, "(void)0");
      c.steps.add(rule.apply(""));
    } else {
      c.steps.add(rule.apply(spill(expr)));
    }
  }

  /** Keeps the compiler from warning of a temporary whose value is dropped. */
  void dropped(Expr expr) {
    if (!(expr.type() instanceof Type.None) && mayGiveTemporary(expr)) {
      String name = names.get(expr.span());
      c.edits.replace(
          expr.span(), "(void)" + (name != null ? name : "(" + c.edits.moved(expr.span()) + ")"));
    }
  }

  private boolean mayGiveTemporary(Expr value) {
    Expr expr = Syntax.asWritten(value);
    if (names.containsKey(expr.span())) {
      return true;
    } else if (expr instanceof Expr.Conditional choice) {
      return (choice.then() != null && mayGiveTemporary(choice.then()))
          || mayGiveTemporary(choice.otherwise());
    } else if (expr instanceof Expr.Statements inner) {
      List<Stmt> all = inner.block().statements();
      return !all.isEmpty()
          && all.get(all.size() - 1) instanceof Stmt.Evaluate last
          && mayGiveTemporary(last.expr());
    }
    return expr instanceof Expr.Binary comma
        && Syntax.isComma(comma)
        && mayGiveTemporary(comma.right());
  }

  /** The variable that the expression is, or that it was moved into. */
  Optional<String> nameOf(Expr expr) {
    return Optional.ofNullable(names.get(expr.span()))
        .or(() -> Optional.ofNullable(Syntax.variable(expr)).map(Symbol::name));
  }

  private void standFor(Expr expr, String name) {
    c.edits.replace(expr.span(), name);
    names.put(expr.span(), name);
  }

  /** The expression as edited, for a step. A call or a macro must stay on its own line. */
  String valueOf(Expr expr) {
    String text = c.edits.moved(expr.span());
    if (Syntax.hasCall(expr)) {
      c.unit.sites.branch();
      return text;
    }
    return c.edits.isPlain(expr.span()) ? Lines.unmarked(text) : text;
  }

  /** Makes the checks of an integer, and gives it in a form that a condition may repeat. */
  Num integer(Expr expr) {
    Optional<BigInteger> constant = Constants.evaluate(expr);
    if (constant.isPresent() && constant.get().abs().bitLength() < Long.SIZE - 2) {
      return Num.of(constant.get().longValue());
    }
    c.expressions.value(expr);
    Type.Int type = (Type.Int) expr.type();
    boolean wide = type.size() > c.unit.target.longType().size();
    boolean unsigned = !type.signed() && type.size() == c.unit.target.longType().size();
    boolean repeated = isRepeatable(expr, false);
    String text = repeated ? c.edits.plain(expr.span()) : spill(expr);
    Num.Level level = OPERAND.matcher(text).matches() ? Num.Level.OPERAND : Num.Level.ANY;
    Num num = new Num(text, level, unsigned, null);
    if (wide) {
      return num.cast("long");
    }
    return repeated && !Syntax.asWritten(expr).type().equals(type)
        ? num.cast(type.spelling())
        : num;
  }

  /** The expression, whose checks are made, as text that may be evaluated again and again. */
  String repeatable(Expr expr) {
    if (!isRepeatable(expr, false) && Syntax.literal(expr) == null) {
      return spill(expr);
    }
    return c.edits.plain(expr.span());
  }

  /** Whether the expression, as edited, has no effect, no branch and, unless allowed, no load. */
  boolean isRepeatable(Expr expr, boolean loads) {
    Expr array = Syntax.decayed(expr);
    if (names.containsKey(expr.span()) || expr instanceof Expr.Constant) {
      return true;
    } else if (array != null) {
      return isRepeatablePlace(array, loads);
    } else if (expr instanceof Expr.AddressOf address) {
      return isRepeatablePlace(address.operand(), loads);
    } else if (expr instanceof Expr.Convert convert) {
      return isRepeatable(convert.operand(), loads);
    } else if (expr instanceof Expr.Unary unary) {
      return isRepeatable(unary.operand(), loads);
    } else if (expr instanceof Expr.Binary binary) {
      return !Set.of(Expr.BinaryOp.AND, Expr.BinaryOp.OR, Expr.BinaryOp.COMMA).contains(binary.op())
          && isRepeatable(binary.left(), loads)
          && isRepeatable(binary.right(), loads);
    }
    Qualifiers qualifiers = Qualifiers.of(expr);
    return !qualifiers.isVolatile()
        && !qualifiers.isAtomic()
        && (loads || expr instanceof Expr.Name)
        && isRepeatablePlace(expr, loads);
  }

  private boolean isRepeatablePlace(Expr lvalue, boolean loads) {
    Expr owner = Syntax.owner(lvalue);
    if (owner instanceof Expr.Deref deref) {
      return isRepeatable(deref.pointer(), loads);
    } else if (owner instanceof Expr.Index element) {
      return isRepeatable(element.pointer(), loads) && isRepeatable(element.index(), loads);
    }
    return owner instanceof Expr.Name || names.containsKey(owner.span());
  }

  /** Only the plainest types are spelled: any other may have a typedef's attributes. */
  private static String typeOf(Expr expr) {
    if (expr.type() instanceof Type.Int integer) {
      return integer.spelling() + " ";
    }
    if (Syntax.asWritten(expr).type() instanceof Type.Pointer pointer
        && pointer.target() instanceof Type.Int target
        && target.spelling().equals("char")
        && !pointer.targetQualifiers().isVolatile()
        && !pointer.targetQualifiers().isAtomic()
        && !Syntax.any(expr, part -> part instanceof Expr.Literal)) {
      return pointer.targetQualifiers().isConst() ? "const char *" : "char *";
    }
    return "__auto_type ";
  }

  /** A name from the expression's own words, such as {@code b_data} for {@code b->data}. */
  private String nameFor(Expr written) {
    Expr expr = Trees.uncast(written);
    if (Syntax.literal(expr) != null) {
      return "literal";
    } else if (expr instanceof Expr.Call call) {
      return wordsOf(call.callee()).stream().reduce((first, last) -> last).orElse("call")
          + "_result";
    } else if (expr instanceof Expr.Conditional) {
      return "chosen";
    }
    List<String> words = wordsOf(expr);
    if (words.size() > 1) {
      return words.get(0) + "_" + words.get(words.size() - 1);
    }
    String suffix = expr instanceof Expr.Step step && step.postfix() ? "_before" : "_value";
    return (words.isEmpty() ? "the" : words.get(0)) + suffix;
  }

  private List<String> wordsOf(Expr expr) {
    return WORD.matcher(c.shown(expr)).results().map(word -> word.group()).toList();
  }
}
