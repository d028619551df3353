package strclean.models;

import static strclean.models.Term.Literal.ZERO;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import strclean.source.InputException;

/**
 * What a model's effects say of the result and of the strings that they leave, as one condition for
 * a body to meet when it returns. Each path through the effects is one way to meet it. A value that
 * the model chooses is read off the result or a length; what rests on any other is left out.
 *
 * <p>Parameters and their shadows stand for their values at the call. {@link #RESULT} is the
 * result, a name that ends in {@link #NOW} is that pointer with its present shadows, and {@code
 * within(p)} and {@code distance(p)} place the result in the buffer of {@code p}.
 */
public final class Promise {
  public static final String NOW = "'";
  public static final String RESULT = "return" + NOW;

  private static final String CHOSEN = "?";
  private static final int MOST_PATHS = 64;
  private static final Set<String> HARMLESS = Set.of("keep", "keep_arguments", "expose", "require");

  private final Model model;
  private final boolean returnsPointer;
  private final List<Term> ways = new ArrayList<>();
  private int choices;
  private int paths;

  /** What is known along one path. */
  private static final class Path {
    final Map<String, Term> names = new HashMap<>();
    final List<Term> facts = new ArrayList<>();
    final Map<String, Term> lengths = new LinkedHashMap<>();
    boolean wrote;

    Path with(Term fact) {
      Path copy = new Path();
      copy.names.putAll(names);
      copy.facts.addAll(facts);
      copy.facts.add(fact);
      copy.lengths.putAll(lengths);
      copy.wrote = wrote;
      return copy;
    }
  }

  private Promise(Model model, boolean returnsPointer) {
    this.model = model;
    this.returnsPointer = returnsPointer;
  }

  /** Empty if the effects promise nothing that can be checked. */
  public static Optional<Term> of(Model model, boolean returnsPointer) {
    Promise promise = new Promise(model, returnsPointer);
    promise.follow(model.effects(), new Path());
    return promise.ways.contains(Term.Literal.ONE)
        ? Optional.empty()
        : Optional.of(joined("||", promise.ways.stream(), ZERO));
  }

  private void follow(List<Effect> effects, Path path) {
    for (int i = 0; i < effects.size(); i++) {
      Effect effect = effects.get(i);
      if (effect instanceof Effect.Let let) {
        path.names.put(let.name(), value(let.value(), path));
      } else if (effect instanceof Effect.Return exit) {
        finish(path, Optional.of(value(exit.value(), path)));
        return;
      } else if (effect instanceof Effect.If branch) {
        if (++paths == MOST_PATHS) {
          throw new InputException(
              model.position(),
              "the contract of " + model.name() + " has more than " + MOST_PATHS + " paths");
        }
        Term test = value(branch.test(), path);
        List<Effect> rest = effects.subList(i + 1, effects.size());
        follow(Stream.concat(branch.then().stream(), rest.stream()).toList(), path.with(test));
        follow(
            Stream.concat(branch.otherwise().stream(), rest.stream()).toList(),
            path.with(new Term.Binary("==", test, ZERO)));
        return;
      } else if (effect instanceof Effect.While) {
        throw new InputException(
            model.position(), "the contract of " + model.name() + " has a loop");
      } else if (effect instanceof Effect.Do action) {
        if (action.action().equals("stop")) {
          return;
        }
        act(action.action(), action.arguments().stream().map(t -> value(t, path)).toList(), path);
      }
    }
    finish(path, Optional.empty());
  }

  private void act(String action, List<Term> arguments, Path path) {
    if (action.equals("assume")) {
      path.facts.add(arguments.get(0));
    } else if (!HARMLESS.contains(action)) {
      path.wrote = true;
      Term target = arguments.isEmpty() ? ZERO : arguments.get(0);
      if (action.equals("text") && target instanceof Term.Name start) {
        path.lengths.put(start.name(), arguments.get(1));
      } else if (action.equals("text") && target.base() instanceof Term.Name start) {
        Term end = new Term.ShadowOf(start.name(), Term.Shadow.LEN);
        boolean appends = target.equals(new Term.Binary("+", start, end));
        path.lengths.put(
            start.name(), appends ? new Term.Binary("+", end, arguments.get(1)) : choice());
      } else if (target.base() instanceof Term.Name start && !action.matches("print|call_back")) {
        path.lengths.remove(start.name());
      } else {
        path.lengths.clear();
      }
    }
  }

  private Term value(Term term, Path path) {
    if (term instanceof Term.Name name) {
      boolean given = model.parameters().contains(name.name()) || name.name().equals("WCHAR");
      return given ? name : path.names.getOrDefault(name.name(), choice());
    } else if (term instanceof Term.ShadowOf shadow) {
      boolean fixed = shadow.shadow() == Term.Shadow.ALLOC || shadow.shadow() == Term.Shadow.OFFSET;
      return model.parameters().contains(shadow.pointer()) && (fixed || !path.wrote)
          ? shadow
          : choice();
    } else if (term instanceof Term.Binary binary) {
      return new Term.Binary(
          binary.operator(), value(binary.left(), path), value(binary.right(), path));
    } else if (term instanceof Term.Apply apply) {
      return apply(
          apply.function(), apply.arguments().stream().map(t -> value(t, path)).toList(), path);
    }
    return term instanceof Term.Literal ? term : choice();
  }

  private Term apply(String function, List<Term> arguments, Path path) {
    if (function.equals("min") || function.equals("max")) {
      return new Term.Apply(function, arguments);
    } else if (function.equals("null")) {
      return ZERO;
    }
    Term.Name chosen = choice();
    switch (function) {
      case "any", "unknown_up_to" -> {
        path.facts.add(
            new Term.Binary("<=", arguments.size() > 1 ? arguments.get(0) : ZERO, chosen));
        path.facts.add(new Term.Binary("<=", chosen, arguments.get(arguments.size() - 1)));
      }
      case "nonzero", "library_object", "library_date", "handle" ->
          path.facts.add(new Term.Binary("!=", chosen, ZERO));
      case "library_string" -> path.lengths.put(chosen.name(), choice());
      case "allocate", "reallocate" -> {
        Term room = new Term.ShadowOf(chosen.name(), Term.Shadow.ALLOC);
        Term fits = new Term.Binary("<=", arguments.get(arguments.size() - 1), room);
        path.facts.add(new Term.Binary("||", new Term.Binary("==", chosen, ZERO), fits));
      }
      default -> {}
    }
    return chosen;
  }

  private void finish(Path path, Optional<Term> returned) {
    Map<String, Term> solved = new HashMap<>();
    returned.ifPresent(value -> result(value, path, solved));
    for (Map.Entry<String, Term> text : path.lengths.entrySet()) {
      String pointer = isChosen(text.getKey()) ? text.getKey() : text.getKey() + NOW;
      path.facts.add(new Term.ShadowOf(pointer, Term.Shadow.IS_NULL));
      observe(text.getValue(), new Term.ShadowOf(pointer, Term.Shadow.LEN), path, solved);
    }
    // A length is asked for only once the path is known to be taken, and the string to end.
    Stream<Term> facts =
        path.facts.stream()
            .map(fact -> substituted(fact, solved))
            .filter(fact -> !hasChoice(fact))
            .sorted(Comparator.comparingInt(Promise::rank));
    ways.add(joined("&&", facts, Term.Literal.ONE));
  }

  private void result(Term value, Path path, Map<String, Term> solved) {
    Term result = new Term.Name(RESULT);
    if (!returnsPointer || value.equals(ZERO)) {
      observe(value, result, path, solved);
    } else if (value instanceof Term.Name name && isChosen(name.name())) {
      solved.put(name.name(), result);
    } else if (value.base() instanceof Term.Name start && !isChosen(start.name())) {
      path.facts.add(new Term.Apply("within", List.of(start)));
      observe(offset(value), new Term.Apply("distance", List.of(start)), path, solved);
    }
  }

  private static Term offset(Term pointer) {
    if (!(pointer instanceof Term.Binary sum)) {
      return ZERO;
    }
    return sum.left() instanceof Term.Binary
        ? new Term.Binary("+", offset(sum.left()), sum.right())
        : sum.right();
  }

  /** Notes that the model's value is the one seen, which may settle a choice in it. */
  private static void observe(Term modelled, Term seen, Path path, Map<String, Term> solved) {
    Term value = substituted(modelled, solved);
    if (value instanceof Term.Name name && isChosen(name.name())) {
      solved.put(name.name(), seen);
    } else if (value instanceof Term.Binary sum
        && sum.operator().matches("[+-]")
        && hasChoice(sum)) {
      boolean adds = sum.operator().equals("+");
      if (hasChoice(sum.left())) {
        observe(sum.left(), new Term.Binary(adds ? "-" : "+", seen, sum.right()), path, solved);
      } else {
        Term rest = new Term.Binary("-", adds ? seen : sum.left(), adds ? sum.left() : seen);
        observe(sum.right(), rest, path, solved);
      }
    } else {
      path.facts.add(new Term.Binary("==", seen, value));
    }
  }

  private static Term substituted(Term term, Map<String, Term> solved) {
    if (term instanceof Term.Name name) {
      return solved.getOrDefault(name.name(), term);
    } else if (term instanceof Term.ShadowOf shadow
        && solved.get(shadow.pointer()) instanceof Term.Name pointer) {
      return new Term.ShadowOf(pointer.name(), shadow.shadow());
    } else if (term instanceof Term.Binary binary) {
      return new Term.Binary(
          binary.operator(),
          substituted(binary.left(), solved),
          substituted(binary.right(), solved));
    } else if (term instanceof Term.Apply apply) {
      return new Term.Apply(
          apply.function(), apply.arguments().stream().map(t -> substituted(t, solved)).toList());
    }
    return term;
  }

  private static int rank(Term fact) {
    boolean asks =
        fact.parts()
            .anyMatch(part -> part instanceof Term.ShadowOf of && of.pointer().endsWith(NOW));
    return !asks ? 0 : fact instanceof Term.ShadowOf ? 1 : 2;
  }

  private static boolean hasChoice(Term term) {
    return term.parts()
        .anyMatch(
            part ->
                (part instanceof Term.Name name && isChosen(name.name()))
                    || (part instanceof Term.ShadowOf shadow && isChosen(shadow.pointer())));
  }

  private static boolean isChosen(String name) {
    return name.startsWith(CHOSEN);
  }

  private Term.Name choice() {
    return new Term.Name(CHOSEN + choices++);
  }

  private static Term joined(String operator, Stream<Term> terms, Term none) {
    return terms.distinct().reduce((a, b) -> new Term.Binary(operator, a, b)).orElse(none);
  }
}
