package strclean.frontend.tree;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import strclean.c.Claim;
import strclean.c.Span;
import strclean.c.Type;

/** The attributes, and the specifiers that act like them, on one type or declared name. */
final class Attributes {
  private final Context context;
  private final Set<String> names = new TreeSet<>();
  private final List<Claim> claims = new ArrayList<>();
  private String countedBy = "";
  private long alignment;
  private long vectorSize;
  private String mode = "";

  Attributes(Context context) {
    this.context = context;
  }

  Attributes copy() {
    Attributes copy = new Attributes(context);
    copy.names.addAll(names);
    copy.alignment = alignment;
    copy.vectorSize = vectorSize;
    copy.mode = mode;
    copy.claims.addAll(claims);
    copy.countedBy = countedBy;
    return copy;
  }

  Set<String> names() {
    return names;
  }

  List<Claim> claims() {
    return claims;
  }

  String countedBy() {
    return countedBy;
  }

  boolean has(String name) {
    return names.contains(name);
  }

  void add(String name) {
    names.add(name);
  }

  /** The greatest alignment asked for; 0 if none was. */
  long alignment() {
    return alignment;
  }

  void align(long bytes) {
    alignment = Math.max(alignment, bytes);
  }

  /** Takes in all attributes that start at this token, and gives the index past them. */
  int read(int index) {
    Tokens tokens = context.tokens;
    int at = index;
    for (int end = tokens.afterAnnotation(at); end > at; end = tokens.afterAnnotation(at)) {
      if (end > at + 1) {
        for (Span attribute : tokens.parts(tokens.is(at, "[") ? at + 1 : at + 2, ",")) {
          if (attribute.end() > attribute.start()) {
            boolean prefixed = tokens.is(attribute.start() + 1, ":");
            readOne(attribute.start() + (prefixed ? 3 : 0));
          }
        }
      }
      at = end;
    }
    return at;
  }

  private void readOne(int at) {
    Tokens tokens = context.tokens;
    String name = bare(tokens.word(at));
    names.add(name);
    boolean hasArgument = tokens.is(at + 1, "(") && !tokens.is(at + 2, ")");
    if (name.equals("aligned")) {
      align(hasArgument ? argument(at) : context.machine.biggestAlignment());
    } else if (name.equals("vector_size") && hasArgument) {
      vectorSize = argument(at);
    } else if (name.equals("mode") && hasArgument) {
      mode = bare(tokens.word(at + 2));
    } else if (name.equals("counted_by") && hasArgument) {
      countedBy = tokens.is(at + 3, ")") ? tokens.word(at + 2) : "";
    } else if (name.equals("cleanup") && hasArgument) {
      claims.add(new Claim.Cleanup(tokens.word(at + 2)));
    } else if (name.matches("nonnull|access|alloc_size|format")) {
      readClaim(name, hasArgument ? tokens.parts(at + 1, ",") : List.of());
    }
  }

  private void readClaim(String name, List<Span> arguments) {
    int words = name.equals("access") || name.equals("format") ? 1 : 0;
    List<Integer> indexes =
        arguments.stream().skip(words).map(each -> (int) value(each) - 1).toList();
    if (name.equals("nonnull")) {
      claims.add(new Claim.NonNull(indexes));
    } else if (name.equals("alloc_size")) {
      claims.add(new Claim.AllocSize(indexes));
    } else if (!indexes.isEmpty()) {
      String word = bare(context.tokens.word(arguments.get(0).start()));
      int second = indexes.size() > 1 ? indexes.get(1) : -1;
      claims.add(
          name.equals("access")
              ? new Claim.Access(word, indexes.get(0), second)
              : new Claim.Format(word, indexes.get(0), second));
    }
  }

  private long argument(int name) {
    return value(new Span(name + 2, context.tokens.partner(name + 1)));
  }

  private long value(Span operand) {
    return context.expressions.constant(context.parser.expressionIn(operand)).longValue();
  }

  private static String bare(String word) {
    boolean wrapped = word.length() > 4 && word.startsWith("__") && word.endsWith("__");
    return wrapped ? word.substring(2, word.length() - 2) : word;
  }

  /** The type that {@code mode} and {@code vector_size} make of the specifiers' type. */
  Type reshape(Type type) {
    Type scalar = mode.isEmpty() ? type : withMode(type);
    return vectorSize > 0 ? context.machine.vector(scalar, vectorSize) : scalar;
  }

  private Type withMode(Type type) {
    Machine machine = context.machine;
    boolean signed = !(type instanceof Type.Int integer) || integer.signed();
    return switch (mode) {
      case "QI", "byte" -> machine.integerOfSize(1, signed);
      case "HI" -> machine.integerOfSize(2, signed);
      case "SI" -> machine.integerOfSize(4, signed);
      case "DI" -> machine.integerOfSize(8, signed);
      case "TI" -> machine.integerOfSize(16, signed);
      case "word", "pointer", "unwind_word" ->
          machine.integerOfSize(machine.target().pointerSize(), signed);
      default -> {
        Type real =
            machine.floating(
                switch (mode.charAt(0)) {
                  case 'H' -> "_Float16";
                  case 'S' -> "float";
                  case 'D' -> "double";
                  case 'X' -> "long double";
                  default -> "_Float128";
                });
        yield mode.endsWith("C") ? machine.complex(real) : real;
      }
    };
  }
}
