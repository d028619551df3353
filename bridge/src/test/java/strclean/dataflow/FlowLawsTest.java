package strclean.dataflow;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import strclean.cfg.Action;
import strclean.cfg.Cfg;
import strclean.cfg.Edge;
import strclean.cfg.Facts;
import strclean.cfg.Flow;
import strclean.cfg.FlowSystem;
import strclean.cfg.LiveVariables;
import strclean.domain.Collecting;
import strclean.domain.Domain;
import strclean.domain.Integers;
import strclean.domain.Ranges;
import strclean.domain.ValueDomain;
import strclean.engine.Fixpoint;
import strclean.engine.Iteration;
import strclean.engine.Settings;
import strclean.integer.IntExpr;
import strclean.integer.Variable;
import strclean.integer.text.ProgramReader;
import strclean.lattice.Lattice;
import strclean.solver.Domains;
import strclean.solver.StateFlow;
import strclean.testing.GraphWalker;
import strclean.testing.LatticeLaws;
import strclean.testing.Machine;
import strclean.testing.ProgramGenerator;

/** The laws of whole analyses, on generated programs. */
class FlowLawsTest {
  private static final List<String> FINITE = List.of("sign", "parity", "constants");

  private static Cfg graph(String text) {
    return Cfg.of(ProgramReader.read(text, "generated.c"));
  }

  private static Domain<?> domain(String name, Cfg cfg) {
    return Domains.named(name).create(cfg, Integers.MACHINE);
  }

  private static <S> Flow<S> states(Domain<S> domain) {
    return new StateFlow<>(domain, null, edge -> false);
  }

  private static Stream<Flow<?>> dataFlows(Cfg cfg) {
    return Stream.of(
        new AvailableExpressions(cfg),
        new BusyExpressions(cfg),
        new LiveVariables(cfg, false),
        new ReachingDefinitions(cfg, false));
  }

  private static Stream<Flow<?>> finiteFlows(Cfg cfg) {
    return Stream.concat(dataFlows(cfg), FINITE.stream().map(name -> states(domain(name, cfg))));
  }

  private static <T> Facts<T> solve(Cfg cfg, Flow<T> flow) {
    return FlowSystem.compact(cfg, flow).solve(Settings.of(flow.lattice()));
  }

  @Property(seed = "1", tries = 25)
  void ordersAgreeOnFiniteLattices(@ForAll int seed) {
    Cfg cfg = graph(ProgramGenerator.program(seed));
    finiteFlows(cfg).forEach(flow -> ordersAgree(cfg, flow));
  }

  private static <T> void ordersAgree(Cfg cfg, Flow<T> flow) {
    List<Integer> nodes = IntStream.range(0, cfg.size()).boxed().toList();
    Facts<T> compact = FlowSystem.solve(cfg, flow);
    for (Iteration order : Iteration.values()) {
      Fixpoint<T> fixpoint =
          FlowSystem.complete(cfg, flow, nodes)
              .solve(Settings.of(flow.lattice()).inOrder(order))
              .fixpoint();
      assertThat(fixpoint.status()).isEqualTo(Fixpoint.Status.SOLVED);
      assertThat(fixpoint.values()).isEqualTo(nodes.stream().map(compact::at).toList());
    }
  }

  @Property(seed = "2", tries = 40)
  void statesFormALatticeAndEffectsAreMonotone(@ForAll int seed) {
    Cfg cfg = graph(ProgramGenerator.program(seed));
    Stream<Flow<?>> infinite =
        Stream.of("interval", "interval,parity").map(name -> states(domain(name, cfg)));
    Stream.concat(finiteFlows(cfg), infinite).forEach(flow -> obeys(cfg, flow, new Random(seed)));
  }

  private static <T> void obeys(Cfg cfg, Flow<T> flow, Random random) {
    Lattice<T> lattice = flow.lattice();
    Facts<T> facts =
        FlowSystem.compact(cfg, flow).solve(Settings.of(lattice).withoutWidening().limitedTo(500));
    Supplier<T> any = () -> facts.at(random.nextInt(cfg.size()));
    for (Edge edge : cfg.edges()) {
      T lower = facts.at(edge.from());
      T higher = lattice.join(lower, any.get());
      new LatticeLaws<>(lattice).hold(lower, any.get(), higher);
      if (!(edge.action() instanceof Action.Resume)) {
        assertThat(lattice.leq(flow.effect(edge, lower), flow.effect(edge, higher)))
            .as("%s on %s and %s", edge.action(), lower, higher)
            .isTrue();
      }
    }
  }

  @Property(seed = "3", tries = 40)
  void dataFlowAnalysesEqualTheMergeOverAllPaths(@ForAll int seed) {
    Cfg cfg = graph(ProgramGenerator.withoutLoops(seed));
    dataFlows(cfg).forEach(flow -> assertThat(pointsThatLose(cfg, flow)).isEmpty());
    FINITE.forEach(name -> pointsThatLose(cfg, states(domain(name, cfg))));
  }

  @Example
  void constantsLoseToTheMergeOverAllPaths() {
    Cfg cfg = graph("if (?) { a = 2; b = 3; } else { a = 3; b = 2; } c = a + b;");
    assertThat(pointsThatLose(cfg, states(domain("constants", cfg)))).isNotEmpty();
    dataFlows(cfg).forEach(flow -> assertThat(pointsThatLose(cfg, flow)).isEmpty());
  }

  /** Where the fixpoint, which must cover the merge, is above it. */
  private static <T> List<Integer> pointsThatLose(Cfg cfg, Flow<T> flow) {
    Facts<T> facts = solve(cfg, flow);
    Map<Integer, T> merged = AllPaths.merge(cfg, flow);
    assertThat(merged).hasSize(cfg.size());
    merged.forEach((node, fact) -> assertThat(flow.lattice().leq(fact, facts.at(node))).isTrue());
    return merged.keySet().stream()
        .filter(node -> !flow.lattice().leq(facts.at(node), merged.get(node)))
        .toList();
  }

  @Example
  void everyDomainCoversTheCollectingSemanticsWhichCoversRuns() {
    Collecting collecting = new Collecting(Integers.MACHINE, 30);
    int concreteStates = 0;
    for (int seed = 0; seed < 16; seed++) {
      Cfg cfg = graph(ProgramGenerator.program(seed));
      Facts<Collecting.States> collected = solve(cfg, states(collecting));
      Machine machine = new Machine(seed);
      new GraphWalker(cfg, machine)
          .walk(
              (node, state) ->
                  assertThat(machine.satisfies(state, collecting.describe(collected.at(node))))
                      .isTrue());
      Map<Integer, List<Map<Variable, BigInteger>>> states = new TreeMap<>();
      for (int node = 0; node < cfg.size(); node++) {
        states.put(node, concrete(collecting.single(), collected.at(node)));
        concreteStates += states.getOrDefault(node, List.of()).size();
      }
      Stream.concat(Domains.names().stream(), Stream.of("interval,parity", "octagon,parity"))
          .forEach(name -> covers(cfg, domain(name, cfg), states));
    }
    assertThat(concreteStates).isGreaterThan(500);
  }

  /** The members in which each variable that has a value has exactly one. */
  private static List<Map<Variable, BigInteger>> concrete(
      ValueDomain<Ranges> single, Collecting.States states) {
    List<Map<Variable, BigInteger>> concrete = new ArrayList<>();
    for (ValueDomain.State<Ranges> member : states.members()) {
      Map<Variable, BigInteger> values = new HashMap<>();
      single
          .constrained(member)
          .forEach(v -> single.read(member, v).single().ifPresent(n -> values.put(v, n)));
      if (!states.isCutOff() && values.keySet().equals(single.constrained(member))) {
        concrete.add(values);
      }
    }
    return concrete;
  }

  private static <S> void covers(
      Cfg cfg, Domain<S> domain, Map<Integer, List<Map<Variable, BigInteger>>> states) {
    Facts<S> facts = solve(cfg, states(domain));
    states.forEach(
        (node, members) -> {
          S state = facts.at(node);
          for (Map<Variable, BigInteger> member : members) {
            List<Variable> open =
                domain.constrained(state).stream().filter(v -> !member.containsKey(v)).toList();
            IntExpr invariant = domain.describe(domain.forget(state, open));
            assertThat(new Machine(0).satisfies(new HashMap<>(member), invariant))
                .as("%s at %d in %s", member, node, domain)
                .isTrue();
          }
        });
  }
}
