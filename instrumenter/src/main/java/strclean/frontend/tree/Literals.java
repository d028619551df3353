package strclean.frontend.tree;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import strclean.c.Constants;
import strclean.c.Expr;
import strclean.c.Span;
import strclean.c.Type;
import strclean.frontend.lex.Escapes;
import strclean.frontend.lex.Lexer;

/** Gives numbers, characters and strings their values and types. */
final class Literals {
  private static final List<String> WIDTHS = List.of("int", "long", "long long", "__int128");

  private final Tokens tokens;
  private final Machine machine;

  Literals(Tokens tokens, Machine machine) {
    this.tokens = tokens;
    this.machine = machine;
  }

  Expr read(int first, Span span) {
    String word = tokens.word(first);
    if (Lexer.isString(word)) {
      return string(first, span);
    }
    return Lexer.isCharacter(word) ? character(word, span) : number(word, span);
  }

  /** The narrow string literal that holds these bytes. */
  Expr text(String bytes, Span span) {
    List<Integer> units = new ArrayList<>();
    for (int i = 0; i < bytes.length(); i++) {
      units.add((int) bytes.charAt(i));
    }
    return literal(units, machine.target().charType(), span);
  }

  private Expr string(int first, Span span) {
    String prefix = "";
    for (int at = first; at < span.end(); at++) {
      String own = Escapes.prefix(tokens.word(at));
      prefix = own.isEmpty() ? prefix : own;
    }
    Type.Int unit = unitType(prefix);
    List<Integer> units = new ArrayList<>();
    for (int at = first; at < span.end(); at++) {
      units.addAll(units(tokens.word(at), unit, span));
    }
    return literal(units, unit, span);
  }

  private static Expr literal(List<Integer> units, Type.Int unit, Span span) {
    return new Expr.Literal(
        List.copyOf(units), new Type.Array(unit, units.size() + 1L, null), span);
  }

  private List<Integer> units(String literal, Type.Int unit, Span span) {
    if (literal.length() < Escapes.prefix(literal).length() + 2) {
      throw tokens.unexpected(span.start());
    }
    return Escapes.units(literal, (int) unit.size());
  }

  private Type.Int unitType(String prefix) {
    return switch (prefix) {
      case "L" -> machine.target().wcharType();
      case "u" -> machine.named("__CHAR16_TYPE__");
      case "U" -> machine.named("__CHAR32_TYPE__");
      default -> machine.target().charType();
    };
  }

  private Expr character(String word, Span span) {
    String prefix = Escapes.prefix(word);
    Type.Int unit = prefix.equals("u8") ? machine.integer("char", false) : unitType(prefix);
    Type.Int type = prefix.isEmpty() ? machine.intType() : unit;
    List<Integer> units = units(word, unit, span);
    if (units.isEmpty()) {
      throw tokens.unexpected(span.start());
    }
    BigInteger value = BigInteger.ZERO;
    for (int part : units) {
      value = value.shiftLeft((int) unit.size() * Byte.SIZE).add(BigInteger.valueOf(part));
    }
    return new Expr.Constant(Constants.wrap(value, units.size() == 1 ? unit : type), type, span);
  }

  private Expr number(String word, Span span) {
    String text = word.toLowerCase(Locale.ROOT);
    int radix = text.startsWith("0x") ? 16 : text.startsWith("0b") ? 2 : 10;
    int start = radix == 10 ? 0 : 2;
    int end = start;
    while (end < text.length() && Character.digit(text.charAt(end), radix) >= 0) {
      end++;
    }
    if (end < text.length() && ".ep".indexOf(text.charAt(end)) >= 0) {
      return new Expr.Opaque(List.of(), floatingType(text.substring(digitsEnd(text))), span);
    }
    String suffix = text.substring(end);
    BigInteger value;
    try {
      value = new BigInteger(text.substring(start, end), radix == 10 && isOctal(text) ? 8 : radix);
    } catch (NumberFormatException e) {
      throw tokens.unexpected(span.start());
    }
    if (!suffix.replace("u", "").replace("l", "").replace("i", "").replace("j", "").isEmpty()) {
      throw tokens.unexpected(span.start());
    }
    value = Constants.wrap(value, machine.integer("long long", false));
    Type.Int type = integerType(value, suffix, !text.startsWith("0"));
    return isImaginary(suffix)
        ? new Expr.Opaque(List.of(), machine.complex(type), span)
        : new Expr.Constant(value, type, span);
  }

  private static boolean isOctal(String text) {
    return text.startsWith("0");
  }

  private Type.Int integerType(BigInteger value, String suffix, boolean decimal) {
    boolean unsigned = suffix.contains("u");
    boolean widest = machine.defines("__SIZEOF_INT128__") && !machine.defines("__clang__");
    int narrowest = suffix.contains("ll") ? 2 : suffix.contains("l") ? 1 : 0;
    for (String width : WIDTHS.subList(narrowest, widest ? 4 : 3)) {
      long bits = machine.integer(width, true).size() * Byte.SIZE;
      if (!unsigned && value.bitLength() < bits) {
        return machine.integer(width, true);
      } else if ((unsigned || !decimal) && value.bitLength() <= bits) {
        return machine.integer(width, false);
      }
    }
    return machine.integer("long long", false);
  }

  /** Where the suffix of a floating literal starts. */
  private static int digitsEnd(String text) {
    int end = text.startsWith("0x") ? Math.max(text.indexOf('p'), 0) + 1 : 0;
    while (end < text.length() && "0123456789.e+-".indexOf(text.charAt(end)) >= 0) {
      end++;
    }
    return end;
  }

  private static boolean isImaginary(String suffix) {
    return suffix.contains("i") || suffix.contains("j");
  }

  private Type floatingType(String suffix) {
    String real = suffix.replace("i", "").replace("j", "");
    Type type =
        machine.floating(
            switch (real) {
              case "", "d" -> "double";
              case "f" -> "float";
              case "l" -> "long double";
              case "q" -> "_Float128";
              case "w" -> "__float80";
              case "df" -> "_Decimal32";
              case "dd" -> "_Decimal64";
              case "dl" -> "_Decimal128";
              default -> "_Float".concat(real.substring(1));
            });
    return isImaginary(suffix) ? machine.complex(type) : type;
  }

  /** The value of a constant expression in {@code double} or narrower; NaN if it is not one. */
  double floatingValue(Expr expr) {
    if (expr.type() instanceof Type.Int) {
      Optional<BigInteger> value = Constants.evaluate(expr);
      return value.isPresent() ? value.get().doubleValue() : Double.NaN;
    }
    double value = Double.NaN;
    if (expr instanceof Expr.Opaque literal && literal.operands().isEmpty()) {
      value = parse(tokens.word(literal.span().end() - 1).toLowerCase(Locale.ROOT));
    } else if (expr instanceof Expr.Convert convert) {
      value = floatingValue(convert.operand());
    } else if (expr instanceof Expr.Unary unary && unary.op() == Expr.UnaryOp.NEGATE) {
      value = -floatingValue(unary.operand());
    } else if (expr instanceof Expr.Binary binary) {
      value = apply(binary.op(), floatingValue(binary.left()), floatingValue(binary.right()));
    }
    return switch (Machine.spelling(expr.type())) {
      case "double" -> value;
      case "float" -> (float) value;
      default -> Double.NaN;
    };
  }

  private static double parse(String text) {
    try {
      return Lexer.isNumber(text)
          ? Double.parseDouble(text.substring(0, digitsEnd(text)))
          : Double.NaN;
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  private static double apply(Expr.BinaryOp op, double left, double right) {
    return switch (op) {
      case ADD -> left + right;
      case SUBTRACT -> left - right;
      case MULTIPLY -> left * right;
      case DIVIDE -> left / right;
      default -> Double.NaN;
    };
  }
}
