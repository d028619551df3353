package strclean.crosscheck;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import strclean.cfg.Edge;
import strclean.check.CheckSite;
import strclean.export.CutGraph;
import strclean.export.HornClauses;
import strclean.integer.Variable;
import strclean.results.CheckResult;
import strclean.results.CheckResult.Step;
import strclean.results.SourceFiles;
import strclean.results.SourceNames;
import strclean.results.Verdict;
import strclean.source.Position;

/** Reads the failing run out of Z3's proof that Horn clauses have no solution. */
final class Refutation {
  private static final Pattern TOKEN = Pattern.compile("[()]|[^\\s()]+");
  private static final Pattern POINT = Pattern.compile(HornClauses.AT + "(\\d{1,9})");
  private static final int FIRST_STEPS = 3;
  private static final int LAST_STEPS = 4;
  private static final int VALUES_SHOWN = 8;

  /** An S-expression: a word, or a list if the word is empty. */
  private record Node(String word, List<Node> items) {
    String head() {
      return items.isEmpty() ? word : items.get(0).word;
    }
  }

  private record Fact(String predicate, List<String> arguments) {}

  private final Map<String, Node> bindings = new HashMap<>();
  private final Set<String> visited = new HashSet<>();
  private final List<Fact> facts = new ArrayList<>();

  private Refutation() {}

  static CheckResult explain(CheckSite site, CutGraph graph, String proof, SourceFiles sources) {
    Refutation refutation = new Refutation();
    refutation.visit(parse(TOKEN.matcher(proof)));
    List<String> values = List.of();
    List<Step> path = new ArrayList<>();
    Map<Variable, String> known = new HashMap<>();
    Map<String, SourceNames> names = new HashMap<>();
    for (Fact fact : refutation.facts) {
      Matcher point = POINT.matcher(fact.predicate());
      if (point.matches()) {
        int node = Integer.parseInt(point.group(1));
        Optional<Position> at = graph.locate(node).map(Edge::position);
        if (at.isPresent()) {
          SourceNames shown =
              names.computeIfAbsent(
                  at.get().file(), file -> new SourceNames(String.join("\n", sources.lines(file))));
          String news = news(graph.live(node), fact.arguments(), known, shown);
          if (!news.isEmpty()) {
            path.add(new Step(at.get(), news));
          }
        }
      } else if (fact.predicate().equals(HornClauses.FAILS) && !fact.arguments().isEmpty()) {
        values = fact.arguments().subList(1, fact.arguments().size());
      }
    }
    if (path.size() > FIRST_STEPS + LAST_STEPS) {
      path.subList(FIRST_STEPS, path.size() - LAST_STEPS).clear();
    }
    return new CheckResult(
        site, Verdict.VIOLATED, Checker.message(site, values), "", List.of(), "", path);
  }

  /** The values, of what the source names, that differ from those of the step before. */
  private static String news(
      List<Variable> variables,
      List<String> values,
      Map<Variable, String> known,
      SourceNames shown) {
    List<String> changed = new ArrayList<>();
    for (int i = 0; i < Math.min(variables.size(), values.size()); i++) {
      String name = variables.get(i).name();
      if (shown.has(name) && !values.get(i).equals(known.put(variables.get(i), values.get(i)))) {
        changed.add(shown.rename(name) + " = " + values.get(i));
      }
    }
    return changed.stream().limit(VALUES_SHOWN).collect(Collectors.joining(", "));
  }

  private static Node parse(Matcher tokens) {
    List<Node> items = new ArrayList<>();
    while (tokens.find() && !tokens.group().equals(")")) {
      items.add(tokens.group().equals("(") ? parse(tokens) : new Node(tokens.group(), List.of()));
    }
    return new Node("", items);
  }

  /** Each step of hyper-resolution derives one fact, after those of its premises. */
  private void visit(Node node) {
    List<Node> items = node.items();
    Node bound = bindings.get(node.word());
    if (bound != null && visited.add(node.word())) {
      visit(bound);
    } else if (node.head().equals("let") && items.size() == 3) {
      items.get(1).items().stream()
          .filter(pair -> pair.items().size() == 2)
          .forEach(pair -> bindings.put(pair.head(), pair.items().get(1)));
      visit(items.get(2));
    } else if (!node.head().equals("asserted")) {
      items.forEach(this::visit);
      if (!items.isEmpty()
          && items.get(0).items().stream().anyMatch(item -> item.word().equals("hyper-res"))) {
        Node fact = resolved(items.get(items.size() - 1));
        facts.add(new Fact(fact.head(), fact.items().stream().skip(1).map(this::number).toList()));
      }
    }
  }

  private Node resolved(Node node) {
    return bindings.getOrDefault(node.word(), node);
  }

  private String number(Node argument) {
    Node node = resolved(argument);
    return node.items().isEmpty()
        ? node.word()
        : node.items().stream().map(this::number).collect(Collectors.joining());
  }
}
