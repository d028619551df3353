package strclean.models;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import strclean.source.Position;

/** Reads a model file, whose language docs/models.md describes. */
final class ModelReader {
  private static final List<List<String>> OPERATORS_BY_PRECEDENCE =
      List.of(
          List.of("||"),
          List.of("&&"),
          List.of("==", "!="),
          List.of("<", "<=", ">", ">="),
          List.of("+", "-"),
          List.of("*", "/"));
  private static final Set<String> CONSTANTS = Set.of("WCHAR", "POINTER", "LARGEST");

  /** Effects that the entries of one file share, and the names that they leave set. */
  private record Steps(List<Term> parameters, List<Effect> effects, Set<String> names) {}

  private final ModelTokens tokens;
  private final Map<String, Steps> shared;
  private final Set<String> names = new HashSet<>();

  private ModelReader(ModelTokens tokens, Map<String, Steps> shared) {
    this.tokens = tokens;
    this.shared = shared;
  }

  static List<Model> read(String text, String file) {
    ModelTokens tokens = new ModelTokens(text, file);
    List<Model> models = new ArrayList<>();
    Map<String, Steps> shared = new HashMap<>();
    while (!tokens.peek().isEmpty()) {
      models.addAll(new ModelReader(tokens, shared).entry());
    }
    return models;
  }

  private List<Model> entry() {
    Position position = tokens.position();
    tokens.startEntry();
    List<String> functions = separated(tokens::name);
    if (functions.equals(List.of("steps")) && !tokens.peek().equals("(")) {
      shared.put(tokens.name(), steps());
      return List.of();
    }
    List<String> parameters = parenthesised(() -> tokens.accept("...") ? "" : tokens.name());
    boolean variadic = !parameters.isEmpty() && parameters.indexOf("") == parameters.size() - 1;
    if (variadic) {
      parameters.remove("");
    } else if (parameters.contains("")) {
      throw tokens.error("'...' must be the last parameter");
    }
    names.addAll(parameters);
    tokens.expect("{");
    List<Need> needs = new ArrayList<>();
    while (tokens.accept("needs")) {
      needs.addAll(separated(this::need));
      tokens.expect(";");
    }
    List<Effect> effects = effectsUpToBrace();
    return functions.stream()
        .map(
            name ->
                new Model(
                    name, List.copyOf(parameters), variadic, List.copyOf(needs), effects, position))
        .toList();
  }

  private Steps steps() {
    List<String> parameters = parenthesised(tokens::name);
    names.addAll(parameters);
    tokens.expect("{");
    return new Steps(
        parameters.stream().<Term>map(Term.Name::new).toList(), effectsUpToBrace(), names);
  }

  private Need need() {
    Need.Kind kind =
        Arrays.stream(Need.Kind.values())
            .filter(candidate -> candidate.name().toLowerCase(Locale.ROOT).equals(tokens.peek()))
            .findFirst()
            .orElseThrow(() -> tokens.expected("a need such as 'string' or 'writable'"));
    tokens.take();
    List<Term> arguments = parenthesised(this::term);
    return new Need(kind, arguments, tokens.accept("if") ? term() : null);
  }

  private List<Effect> effectsUpToBrace() {
    List<Effect> effects = new ArrayList<>();
    while (!tokens.accept("}")) {
      effects.addAll(effect());
    }
    return List.copyOf(effects);
  }

  private List<Effect> branch() {
    return tokens.accept("{") ? effectsUpToBrace() : effect();
  }

  private List<Effect> effect() {
    if (tokens.peek().equals("needs")) {
      throw tokens.error("needs must come before all effects");
    } else if (tokens.accept("if")) {
      Term test = test();
      List<Effect> then = branch();
      return List.of(new Effect.If(test, then, tokens.accept("else") ? branch() : List.of()));
    } else if (tokens.accept("while")) {
      return List.of(new Effect.While(test(), branch()));
    }
    Effect effect = tokens.accept("return") ? new Effect.Return(term()) : step(tokens.name());
    List<Effect> effects = effect instanceof Effect.Do action ? expand(action) : List.of(effect);
    tokens.expect(";");
    return effects;
  }

  private List<Effect> expand(Effect.Do action) {
    Steps steps = shared.get(action.action());
    if (steps == null) {
      return List.of(action);
    } else if (!steps.parameters().equals(action.arguments())) {
      throw tokens.error(action.action() + " must be given the names of its own parameters");
    }
    names.addAll(steps.names());
    return steps.effects();
  }

  private Term test() {
    tokens.expect("(");
    Term test = term();
    tokens.expect(")");
    return test;
  }

  private Effect step(String name) {
    if (tokens.accept("->")) {
      Term.Member target = new Term.Member(name, tokens.name());
      tokens.expect("=");
      return new Effect.Store(target, term());
    }
    if (!tokens.accept("=")) {
      return new Effect.Do(name, parenthesised(this::term));
    }
    Term value = term();
    names.add(name);
    return new Effect.Let(name, value);
  }

  private Term term() {
    return term(0);
  }

  private Term term(int level) {
    if (level == OPERATORS_BY_PRECEDENCE.size()) {
      return primary();
    }
    Term left = term(level + 1);
    while (OPERATORS_BY_PRECEDENCE.get(level).contains(tokens.peek())) {
      left = new Term.Binary(tokens.take(), left, term(level + 1));
    }
    return left;
  }

  private Term primary() {
    if (tokens.accept("(")) {
      Term inner = term();
      tokens.expect(")");
      return inner;
    }
    if (tokens.accept("-")) {
      return new Term.Literal(-number());
    }
    if (tokens.atNumber()) {
      return new Term.Literal(number());
    }
    String name = tokens.name();
    if (names.contains(name) && tokens.accept("->")) {
      return new Term.Member(name, tokens.name());
    }
    return tokens.peek().equals("(")
        ? new Term.Apply(name, parenthesised(this::term))
        : named(name);
  }

  private long number() {
    try {
      long value = Long.parseLong(tokens.peek());
      tokens.take();
      return value;
    } catch (NumberFormatException e) {
      throw tokens.expected("a decimal number");
    }
  }

  private Term named(String name) {
    if (names.contains(name) || CONSTANTS.contains(name)) {
      return new Term.Name(name);
    }
    for (String pointer : new TreeSet<>(names)) {
      for (Term.Shadow shadow : Term.Shadow.values()) {
        if (name.equals(pointer + shadow.suffix)) {
          return new Term.ShadowOf(pointer, shadow);
        }
      }
    }
    throw tokens.error("'" + name + "' is no parameter, shadow or earlier name");
  }

  private <T> List<T> parenthesised(Supplier<T> item) {
    tokens.expect("(");
    List<T> items = tokens.peek().equals(")") ? new ArrayList<>() : separated(item);
    tokens.expect(")");
    return items;
  }

  private <T> List<T> separated(Supplier<T> item) {
    List<T> items = new ArrayList<>();
    do {
      items.add(item.get());
    } while (tokens.accept(","));
    return items;
  }
}
