package strclean.crosscheck;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import strclean.cfg.Cfg;
import strclean.export.CutGraph;
import strclean.export.Obligations;
import strclean.integer.IntExpr;
import strclean.parallel.Workers;

/** Has Z3 confirm that invariants hold at the start, are kept by every path, and imply checks. */
public final class Certifier {
  /**
   * An obligation that Z3 did not confirm.
   *
   * @param check the check that is not implied; empty if an invariant is not kept
   * @param refuted whether Z3 found a state that breaks it, and did not just give up
   */
  public record Objection(OptionalInt check, boolean refuted, String message) {}

  private static final int MOST_CORRECTIONS = 64;
  private static final int SMALL_QUERY = 100_000;
  private static final int MOST_SHARES = 12;
  private static final Pattern VALUE = Pattern.compile("\\(([\\w.]+)\\s+((?:\\(-\\s+)?\\d+)");

  private final Z3 z3;
  private final Limits limits;
  private final CutGraph graph;

  public Certifier(Z3 z3, Limits limits, Cfg graph) {
    this.z3 = z3;
    this.limits = limits;
    this.graph = new CutGraph(graph);
  }

  /** No objection means that the claimed checks hold on every run. */
  public List<Objection> certify(Map<Integer, List<IntExpr>> invariants, Set<Integer> claimed) {
    return Workers.map(
            Obligations.of(graph, invariants, claimed),
            limits.jobs(),
            part -> objections(part.get()))
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  private List<Objection> objections(Obligations part) {
    List<String> goals =
        Stream.concat(part.breaks().values().stream(), part.failures().values().stream()).toList();
    if (goals.isEmpty()
        || ask(part, "", "(or false " + String.join("\n", goals) + ")", "").says("unsat")) {
      return List.of();
    }
    List<Objection> objections = new ArrayList<>();
    String from = " on the way from " + place(part.start());
    part.breaks()
        .forEach(
            (node, goal) ->
                objection(part, goal, OptionalInt.empty(), "the invariant at " + place(node) + from)
                    .ifPresent(objections::add));
    part.failures()
        .forEach(
            (id, goal) ->
                objection(part, goal, OptionalInt.of(id), "check " + id + from)
                    .ifPresent(objections::add));
    return objections;
  }

  private Optional<Objection> objection(
      Obligations part, String goal, OptionalInt check, String subject) {
    Reply reply = askExactly(part, goal);
    if (reply.says("unsat")) {
      return Optional.empty();
    }
    boolean refuted = reply.says("sat");
    return Optional.of(
        new Objection(
            check,
            refuted,
            refuted ? "Z3 refutes " + subject : "Z3 " + reply.reason() + " for " + subject));
  }

  /** A state that rests on a wrong bitwise result is ruled out, and Z3 is asked again. */
  private Reply askExactly(Obligations part, String goal) {
    StringBuilder corrections = new StringBuilder();
    String symbols =
        part.bitAnds().stream()
            .map(and -> and.left() + " " + and.right() + " " + and.result())
            .collect(Collectors.joining(" "));
    for (int round = 0; round < MOST_CORRECTIONS; round++) {
      Reply reply = ask(part, corrections.toString(), goal, "");
      if (!reply.says("sat") || symbols.isEmpty()) {
        return reply;
      }
      Map<String, BigInteger> model = new HashMap<>();
      VALUE
          .matcher(ask(part, corrections.toString(), goal, "(get-value (" + symbols + "))").text())
          .results()
          .forEach(
              value ->
                  model.put(
                      value.group(1), new BigInteger(value.group(2).replaceAll("[(\\s]", ""))));
      String more =
          part.bitAnds().stream().map(and -> and.correction(model)).collect(Collectors.joining());
      if (more.isEmpty()) {
        return reply;
      }
      corrections.append(more);
    }
    return new Reply("", "gave up on bitwise operators");
  }

  private Reply ask(Obligations part, String facts, String goal, String question) {
    // Push selects Z3's incremental core, which spares a small query a costly set-up.
    String start = part.commands().length() < SMALL_QUERY ? "(push)\n" : "";
    // The time limit is for one check, and all the part's checks rest on its invariants.
    int checks = Math.max(1, part.failures().size() + part.breaks().size());
    return z3.run(
        start + part.commands() + facts + "(assert " + goal + ")\n(check-sat)\n" + question,
        limits.withTime(limits.time().multipliedBy(Math.min(checks, MOST_SHARES))));
  }

  private String place(int node) {
    return node == Cfg.ENTRY
        ? "the start"
        : graph.locate(node).map(edge -> edge.position() + " ").orElse("") + "(node " + node + ")";
  }
}
