package strclean.explain;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import strclean.domain.Collecting;
import strclean.domain.Domain;
import strclean.domain.Integers;
import strclean.domain.ValueDomain;
import strclean.integer.IntType;
import strclean.integer.Variable;

/** Writes the states of a domain as lists of facts. */
final class StateText {
  private static final List<String> UNREACHABLE = List.of("unreachable");
  private static final int EXAMPLES = 4;

  private StateText() {}

  static <V> List<String> values(
      ValueDomain<V> domain, Integers integers, ValueDomain.State<V> state, Focus focus) {
    if (domain.isBottom(state)) {
      return UNREACHABLE;
    }
    Set<Variable> constrained = domain.constrained(state);
    return Stream.concat(focus.mentioned().stream(), constrained.stream().filter(focus::shows))
        .distinct()
        .sorted(Comparator.comparing(Notation::name).thenComparing(Variable::name))
        .map(
            variable -> {
              String value = domain.abstraction().show(domain.valueOf(state, variable));
              return Notation.name(variable)
                  + ": "
                  + (integers == Integers.IDEAL ? value : withLimits(value, variable.type()));
            })
        .toList();
  }

  static <S> List<String> conditions(Domain<S> domain, S state, Focus focus) {
    if (domain.isBottom(state)) {
      return UNREACHABLE;
    }
    return Known.of(domain.describe(inFocus(domain, state, focus)), fact -> true)
        .map(Known::facts)
        .orElse(UNREACHABLE);
  }

  static List<String> collected(Collecting domain, Collecting.States states, Focus focus) {
    if (domain.isBottom(states)) {
      return UNREACHABLE;
    }
    Stream<String> members =
        inFocus(domain, states, focus).members().stream()
            .map(state -> values(domain.single(), Integers.IDEAL, state, new Focus(Set.of(), true)))
            .map(values -> "(" + String.join(", ", values) + ")")
            .map(text -> text.replaceAll(": \\[(-?\\d+), \\1](?! or)", " = $1"));
    return states.isCutOff()
        ? Stream.concat(members.limit(EXAMPLES), Stream.of("... cut off")).toList()
        : members.toList();
  }

  private static <S> S inFocus(Domain<S> domain, S state, Focus focus) {
    return domain.forget(
        state, domain.constrained(state).stream().filter(v -> !focus.shows(v)).toList());
  }

  /** The limit of a wide type reads best as no bound, and an unsigned type has none below 0. */
  private static String withLimits(String value, IntType type) {
    String shown =
        value.replace("[-inf,", "[" + type.min() + ",").replace(" +inf]", " " + type.max() + "]");
    if (type.bits() < IntType.INT.bits()) {
      return shown;
    }
    shown = shown.replaceAll("(?<!\\[" + type.max() + "), " + type.max() + "]", ", +inf]");
    return type.signed()
        ? shown.replaceAll("\\[" + type.min() + ", (?!" + type.min() + ")", "[-inf, ")
        : shown;
  }
}
