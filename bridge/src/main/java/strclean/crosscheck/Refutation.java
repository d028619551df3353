package strclean.crosscheck;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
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
  private static final Pattern DIGITS = Pattern.compile("\\d+");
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
  private final Deque<Runnable> pending = new ArrayDeque<>();

  private Refutation() {}

  static CheckResult explain(CheckSite site, CutGraph graph, String proof, SourceFiles sources) {
    Refutation refutation = new Refutation();
    refutation.walk(parse(proof));
    Set<Integer> points = Set.copyOf(graph.points());
    List<String> values = List.of();
    List<Step> path = new ArrayList<>();
    Map<Variable, String> known = new HashMap<>();
    Map<String, SourceNames> names = new HashMap<>();
    for (Fact fact : refutation.facts) {
      Matcher point = POINT.matcher(fact.predicate());
      if (point.matches()) {
        int node = Integer.parseInt(point.group(1));
        Optional<Position> at =
            points.contains(node) ? graph.locate(node).map(Edge::position) : Optional.empty();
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

  /** A proof nests as deeply as its run is long, so neither this nor the walk recurses. */
  private static Node parse(String text) {
    Node root = new Node("", new ArrayList<>());
    Deque<Node> open = new ArrayDeque<>(List.of(root));
    for (Matcher tokens = TOKEN.matcher(text); !open.isEmpty() && tokens.find(); ) {
      switch (tokens.group()) {
        case ")" -> open.pop();
        case "(" -> {
          Node list = new Node("", new ArrayList<>());
          open.element().items().add(list);
          open.push(list);
        }
        default -> open.element().items().add(new Node(tokens.group(), List.of()));
      }
    }
    return root;
  }

  private void walk(Node proof) {
    pending.push(() -> visit(proof));
    while (!pending.isEmpty()) {
      pending.pop().run();
    }
  }

  /** Each step of hyper-resolution derives one fact, after those of its premises. */
  private void visit(Node node) {
    List<Node> items = node.items();
    Node bound = bindings.get(node.word());
    if (bound != null && visited.add(node.word())) {
      pending.push(() -> visit(bound));
    } else if (node.head().equals("let") && items.size() == 3) {
      items.get(1).items().stream()
          .filter(pair -> pair.items().size() == 2 && !pair.head().isEmpty())
          .forEach(pair -> bindings.put(pair.head(), pair.items().get(1)));
      pending.push(() -> visit(items.get(2)));
    } else if (!items.isEmpty() && !node.head().equals("asserted")) {
      if (items.get(0).items().stream().anyMatch(item -> item.word().equals("hyper-res"))) {
        pending.push(() -> derive(resolved(items.get(items.size() - 1))));
      }
      for (int i = items.size() - 1; i >= 0; i--) {
        Node item = items.get(i);
        pending.push(() -> visit(item));
      }
    }
  }

  private void derive(Node fact) {
    facts.add(new Fact(fact.head(), fact.items().stream().skip(1).map(this::number).toList()));
  }

  private Node resolved(Node node) {
    return bindings.getOrDefault(node.word(), node);
  }

  /** Z3 writes {@code 5} or {@code (- 5)}. Anything else is shown as a question mark. */
  private String number(Node argument) {
    Node node = resolved(argument);
    boolean negative = node.head().equals("-") && node.items().size() == 2;
    String digits = (negative ? resolved(node.items().get(1)) : node).word();
    return DIGITS.matcher(digits).matches() ? (negative ? "-" : "") + digits : "?";
  }
}
