package strclean.explain;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import strclean.domain.Conditions;
import strclean.domain.Interval;
import strclean.domain.Ranges;
import strclean.integer.IntExpr;
import strclean.integer.Operator;
import strclean.integer.Variable;

/**
 * An invariant, sorted for reading: the values of each variable, the relations, and choices between
 * cases. What all cases of a choice share is said once, outside it.
 */
record Known(Map<Variable, Ranges> values, Set<String> relations, List<List<Known>> choices) {
  /** What stands between the cases of a choice. */
  static final String OR = ") or (";

  private static final Known NOTHING = new Known(Map.of(), Set.of(), List.of());
  private static final int CASES_SHOWN = 4;

  /** The facts of the invariant that are wanted; empty if it cannot hold. */
  static Optional<Known> of(IntExpr invariant, Predicate<IntExpr> wanted) {
    if (invariant instanceof IntExpr.Binary binary && binary.operator() == Operator.AND) {
      return of(binary.left(), wanted).flatMap(left -> of(binary.right(), wanted).map(left::and));
    } else if (invariant instanceof IntExpr.Binary binary && binary.operator() == Operator.OR) {
      List<Known> cases = disjuncts(binary).flatMap(each -> of(each, wanted).stream()).toList();
      return cases.isEmpty() ? Optional.empty() : Optional.of(oneOf(fewest(cases)));
    } else if (invariant instanceof IntExpr.Constant) {
      return Optional.of(NOTHING).filter(unused -> !invariant.equals(Conditions.FALSE));
    }
    return Optional.of(wanted.test(invariant) ? fact(invariant) : NOTHING);
  }

  private static Stream<IntExpr> disjuncts(IntExpr condition) {
    return condition instanceof IntExpr.Binary binary && binary.operator() == Operator.OR
        ? binary.operands().stream().flatMap(Known::disjuncts)
        : Stream.of(condition);
  }

  private static Known fact(IntExpr condition) {
    if (Notation.withoutCasts(condition) instanceof IntExpr.Binary binary
        && binary.left() instanceof IntExpr.Read read
        && binary.right() instanceof IntExpr.Constant bound) {
      Optional<Ranges> values = satisfying(binary.operator(), bound.value());
      if (values.isPresent()) {
        return new Known(Map.of(read.variable(), values.get()), Set.of(), List.of());
      }
    }
    return new Known(Map.of(), Set.of(Notation.fact(condition)), List.of());
  }

  private static Optional<Ranges> satisfying(Operator operator, BigInteger bound) {
    return switch (operator) {
      case LESS_EQUAL -> Optional.of(Ranges.atMost(bound));
      case GREATER_EQUAL -> Optional.of(Ranges.atLeast(bound));
      case EQUAL -> Optional.of(Ranges.of(bound));
      default -> Optional.empty();
    };
  }

  private Known and(Known other) {
    Map<Variable, Ranges> both = new HashMap<>(values);
    other.values.forEach((variable, ranges) -> both.merge(variable, ranges, Ranges::intersect));
    return new Known(
        both,
        Stream.concat(relations.stream(), other.relations.stream()).collect(Collectors.toSet()),
        Stream.concat(choices.stream(), other.choices.stream()).distinct().toList());
  }

  /** Leaves out a case that another covers, and merges two that differ in one variable. */
  private static List<Known> fewest(List<Known> cases) {
    List<Known> kept = new ArrayList<>();
    for (Known next : cases) {
      Known merged = next;
      for (int i = 0; i < kept.size(); i++) {
        Optional<Known> both = kept.get(i).exactUnion(merged);
        if (both.isPresent()) {
          merged = both.get();
          kept.remove(i);
          i = -1;
        }
      }
      kept.add(merged);
    }
    return kept;
  }

  private Optional<Known> exactUnion(Known other) {
    if (covers(other) || other.covers(this)) {
      return Optional.of(covers(other) ? this : other);
    }
    boolean alike =
        relations.equals(other.relations)
            && choices.equals(other.choices)
            && values.keySet().equals(other.values.keySet())
            && values.keySet().stream().filter(v -> !valueOf(v).equals(other.valueOf(v))).count()
                == 1;
    return alike ? Optional.of(shared(other)) : Optional.empty();
  }

  private boolean covers(Known other) {
    return other.relations.containsAll(relations)
        && other.choices.containsAll(choices)
        && values.keySet().stream().allMatch(each -> valueOf(each).contains(other.valueOf(each)));
  }

  private Known shared(Known other) {
    Map<Variable, Ranges> either = new HashMap<>(values);
    either.replaceAll((variable, ranges) -> ranges.union(other.valueOf(variable)));
    either.values().removeIf(Ranges.ALL::equals);
    return new Known(
        either,
        relations.stream().filter(other.relations::contains).collect(Collectors.toSet()),
        choices.stream().filter(other.choices::contains).toList());
  }

  private static Known oneOf(List<Known> cases) {
    Known common = cases.stream().reduce(Known::shared).orElseThrow();
    List<Known> rest = cases.stream().map(each -> each.beyond(common)).toList();
    return rest.contains(NOTHING)
        ? common
        : common.and(new Known(Map.of(), Set.of(), List.of(rest)));
  }

  private Known beyond(Known common) {
    Map<Variable, Ranges> more = new HashMap<>(values);
    more.keySet().removeIf(variable -> valueOf(variable).contains(common.valueOf(variable)));
    return new Known(
        more,
        relations.stream().filter(r -> !common.relations.contains(r)).collect(Collectors.toSet()),
        choices.stream().filter(choice -> !common.choices.contains(choice)).toList());
  }

  private Ranges valueOf(Variable variable) {
    return values.getOrDefault(variable, Ranges.ALL);
  }

  /** As in "0 <= i <= 9", "i + n <= 24" and "(n == 0) or (n >= 1, i <= n)". */
  List<String> facts() {
    Stream<String> ranges =
        values.keySet().stream()
            .sorted(Comparator.comparing(Notation::name).thenComparing(Variable::name))
            .map(variable -> text(Notation.name(variable), valueOf(variable)));
    return Stream.of(
            ranges, new TreeSet<>(relations).stream(), choices.stream().flatMap(this::text))
        .flatMap(part -> part)
        .distinct()
        .toList();
  }

  private Stream<String> text(List<Known> choice) {
    Known settled = new Known(values, relations, List.of());
    List<Known> cases = fewest(choice.stream().map(each -> each.beyond(settled)).toList());
    int hidden = cases.size() - CASES_SHOWN;
    return cases.contains(NOTHING)
        ? Stream.empty()
        : Stream.of(
            cases.stream()
                .limit(CASES_SHOWN)
                .map(each -> String.join(", ", each.facts()))
                .collect(Collectors.joining(OR, "(", hidden > 0 ? OR + hidden + " more)" : ")")));
  }

  private static String text(String name, Ranges values) {
    if (values.pieces().size() != 1) {
      return values
          .complement()
          .single()
          .map(only -> name + " != " + only)
          .orElse(name + " in " + values);
    } else if (values.single().isPresent()) {
      return name + " == " + values.low();
    } else if (Interval.isInfinite(values.high())) {
      return name + " >= " + values.low();
    }
    String upTo = name + " <= " + values.high();
    return Interval.isInfinite(values.low()) ? upTo : values.low() + " <= " + upTo;
  }
}
