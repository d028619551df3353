package strclean.frontend.tree;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import strclean.c.Qualifiers;
import strclean.c.Span;
import strclean.c.Type;

/** Reads the specifiers of one declaration from its tokens. */
final class SpecifierReader {
  private final Context context;
  private final Tokens tokens;
  private final Attributes attributes;
  private final List<String> words = new ArrayList<>();
  private Qualifiers qualifiers = Qualifiers.NONE;
  private String storage = "";
  private @Nullable Qualified named;
  private boolean untagged;

  SpecifierReader(Context context) {
    this.context = context;
    this.tokens = context.tokens;
    this.attributes = new Attributes(context);
  }

  Specifiers read(int start, int end) {
    int at = attributes.read(tokens.beforeAnnotations(start));
    while (at < end) {
      at = attributes.read(specifier(at));
    }
    Qualified type = named == null ? Qualified.plain(arithmetic()) : named;
    if (words.contains("_Complex")) {
      type = type.withType(context.machine.complex(type.type()));
    }
    return new Specifiers(
        type.with(qualifiers), storage, attributes, words.contains("__auto_type"), untagged, at);
  }

  private int specifier(int at) {
    String word = tokens.word(at);
    if (Keywords.WITH_OPERAND.contains(word) && tokens.is(at + 1, "(")) {
      withOperand(word, new Span(at + 2, tokens.partner(at + 1)));
      return tokens.after(at + 1);
    } else if (Keywords.TAGS.contains(word)) {
      TagSyntax syntax = TagSyntax.at(tokens, at);
      named = Qualified.plain(context.tags.read(syntax));
      untagged = syntax.tag().isEmpty() && !word.equals("enum");
      return syntax.body() < 0 ? syntax.end() : tokens.afterAnnotations(syntax.end());
    }
    switch (word) {
      case "const", "volatile", "_Atomic" -> qualifiers = qualifiers.with(Types.qualifier(word));
      case "typedef", "extern", "static" -> storage = word;
      case "register" -> attributes.add("register");
      case "__inline" -> attributes.add("inline");
      case "_Noreturn" -> attributes.add("noreturn");
      case "_Thread_local" -> attributes.add("thread_local");
      case "auto", "__restrict" -> {}
      default -> typeWord(at);
    }
    return at + 1;
  }

  private void typeWord(int at) {
    if (!tokens.isName(at)) {
      words.add(tokens.word(at));
    } else if (context.scopes.ordinary.find(tokens.word(at)) instanceof Scopes.Alias alias) {
      named = alias.type();
    } else {
      throw tokens.error(at, "'" + tokens.word(at) + "' does not name a type");
    }
  }

  private void withOperand(String word, Span operand) {
    boolean isType = context.parser.startsType(operand.start());
    if (word.equals("_Alignas")) {
      attributes.align(
          isType
              ? context.machine.alignment(context.types.typeName(operand))
              : context.expressions.constant(context.parser.expressionIn(operand)).longValue());
      return;
    }
    Qualified type;
    if (isType) {
      type = context.types.typeName(operand);
    } else {
      type = context.types.typeOf(context.expressions.read(operand));
    }
    named =
        word.equals("__typeof_unqual__")
            ? Qualified.plain(type.type())
            : type.with(Types.qualifier(word));
  }

  private Type arithmetic() {
    Machine machine = context.machine;
    if (words.contains("void")) {
      return Machine.VOID;
    } else if (words.contains("_Bool")) {
      return Machine.BOOL;
    } else if (words.contains("float")) {
      return machine.floating("float");
    } else if (words.contains("double") || words.equals(List.of("_Complex"))) {
      return machine.floating(words.contains("long") ? "long double" : "double");
    }
    boolean plain = !words.contains("signed") && !words.contains("unsigned");
    return plain && words.contains("char") ? machine.target().charType() : machine.integer(words);
  }
}
