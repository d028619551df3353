package strclean.cfg;

import java.util.AbstractSet;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import strclean.integer.IntExpr;
import strclean.integer.IntStmt;
import strclean.integer.Variable;

/**
 * The globals that each shared function, with all that it calls, may assign and read. They are sets
 * of bits, since in a large program a thousand functions may each touch most of the globals.
 */
final class Footprints {
  private record Footprint(BitSet changed, BitSet visible, Set<String> sharedCallees) {}

  private final CallPlan plan;
  private final List<Variable> globals;
  private final Map<Variable, Integer> numbers = new HashMap<>();
  private final Map<String, Footprint> footprints = new LinkedHashMap<>();

  Footprints(CallPlan plan, List<Variable> globals) {
    this.plan = plan;
    this.globals = globals;
    globals.forEach(global -> numbers.put(global, numbers.size()));
    plan.shared().forEach(name -> footprints.put(name, withInlined(name)));
    boolean grew = true;
    while (grew) {
      grew = false;
      for (Footprint caller : footprints.values()) {
        grew |= addCallees(caller);
      }
    }
  }

  /** The step over a call of the function, whose result, if any, is one more changed variable. */
  Action.Resume resume(String function, int exit, @Nullable Variable result) {
    Footprint footprint = of(function);
    List<Variable> results = Stream.ofNullable(result).toList();
    return new Action.Resume(
        exit, new Members(footprint.changed, results), new Members(footprint.visible, results));
  }

  private Footprint of(String function) {
    return Objects.requireNonNull(footprints.get(function));
  }

  private boolean addCallees(Footprint caller) {
    int before = caller.changed.cardinality() + caller.visible.cardinality();
    for (String callee : caller.sharedCallees) {
      caller.changed.or(of(callee).changed);
      caller.visible.or(of(callee).visible);
    }
    return caller.changed.cardinality() + caller.visible.cardinality() > before;
  }

  private Footprint withInlined(String name) {
    Footprint own = new Footprint(new BitSet(), new BitSet(), new HashSet<>());
    Set<String> seen = new HashSet<>(Set.of(name));
    Deque<String> pending = new ArrayDeque<>(seen);
    while (!pending.isEmpty()) {
      for (IntStmt statement : CallPlan.statements(plan.function(pending.remove()))) {
        expressions(statement).forEach(value -> value.forEachVariable(v -> add(v, own.visible)));
        if (statement instanceof IntStmt.Assign assign) {
          add(assign.variable(), own.changed);
        } else if (statement instanceof IntStmt.Call call) {
          add(call.result(), own.changed);
          if (plan.isShared(call.function())) {
            own.sharedCallees.add(call.function());
          } else if (seen.add(call.function())) {
            pending.add(call.function());
          }
        }
      }
    }
    own.visible.or(own.changed);
    return own;
  }

  private void add(@Nullable Variable variable, BitSet set) {
    Integer number = numbers.get(variable);
    if (number != null) {
      set.set(number);
    }
  }

  private static List<IntExpr> expressions(IntStmt statement) {
    if (statement instanceof IntStmt.Assign assign) {
      return List.of(assign.value());
    } else if (statement instanceof IntStmt.Assume assume) {
      return List.of(assume.condition());
    } else if (statement instanceof IntStmt.Check check) {
      return new Action.Check(check.id(), check.condition(), check.values()).expressions();
    } else if (statement instanceof IntStmt.If choice) {
      return List.of(choice.test());
    } else if (statement instanceof IntStmt.While loop) {
      return List.of(loop.test());
    } else if (statement instanceof IntStmt.Return exit && exit.value() != null) {
      return List.of(exit.value());
    }
    return statement instanceof IntStmt.Call call ? call.arguments() : List.of();
  }

  /** A read-only view of some globals and a few other variables. */
  private final class Members extends AbstractSet<Variable> {
    private final BitSet bits;
    private final List<Variable> others;

    Members(BitSet bits, List<Variable> others) {
      this.bits = bits;
      this.others = others;
    }

    @Override
    public boolean contains(@Nullable Object variable) {
      Integer number = numbers.get(variable);
      return number == null ? others.contains(variable) : bits.get(number);
    }

    @Override
    public Iterator<Variable> iterator() {
      return Stream.concat(bits.stream().mapToObj(globals::get), others.stream()).iterator();
    }

    @Override
    public int size() {
      return bits.cardinality() + others.size();
    }
  }
}
