package strclean.testing;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import strclean.integer.IntFunction;
import strclean.integer.IntProgram;
import strclean.integer.IntStmt;
import strclean.integer.Variable;

/** Runs an integer program from its statements, without the graph, and notes what its checks do. */
public final class Interpreter {
  private static final int MAX_STEPS = 2_000;
  private static final int MAX_DEPTH = 20;

  /** How a statement ends. */
  private enum Ending {
    NEXT,
    BREAK,
    CONTINUE,
    JUMP,
    RETURN,
    STOP
  }

  private final IntProgram program;
  private final Machine machine;
  private final Set<Integer> passed = new TreeSet<>();
  private final Set<Integer> failed = new TreeSet<>();
  private final Map<Variable, BigInteger> state = new HashMap<>();
  private @Nullable String sought;
  private @Nullable BigInteger returned;
  private int steps;
  private int depth;

  public Interpreter(IntProgram program, long seed) {
    this.program = program;
    this.machine = new Machine(seed);
  }

  /** One more run, up to its end, its first failure or a limit on its length. */
  public void run() {
    state.clear();
    program.globals().forEach(global -> state.put(global, BigInteger.ZERO));
    steps = 0;
    call(new IntStmt.Call(null, IntProgram.ENTRY, List.of()));
  }

  /** The checks that held in some run so far. */
  public Set<Integer> passed() {
    return passed;
  }

  public Set<Integer> failed() {
    return failed;
  }

  private Ending call(IntStmt.Call call) {
    IntFunction callee =
        program.functions().stream()
            .filter(function -> function.name().equals(call.function()))
            .findAny()
            .orElseThrow();
    List<BigInteger> arguments =
        call.arguments().stream().map(argument -> machine.evaluate(argument, state)).toList();
    Map<Variable, BigInteger> locals = new HashMap<>(state);
    program.globals().forEach(locals::remove);
    state.keySet().retainAll(program.globals());
    for (int i = 0; i < arguments.size(); i++) {
      state.put(callee.parameters().get(i), arguments.get(i));
    }
    Ending ending = depth++ > MAX_DEPTH ? Ending.STOP : Ending.JUMP;
    while (ending == Ending.JUMP) {
      ending = block(callee.body());
    }
    depth--;
    state.keySet().retainAll(program.globals());
    state.putAll(locals);
    Variable result = call.result();
    if (result != null) {
      state.put(
          result,
          ending == Ending.RETURN && returned != null ? returned : machine.any(result.type()));
    }
    return ending == Ending.STOP ? ending : Ending.NEXT;
  }

  private Ending block(List<IntStmt> block) {
    for (IntStmt statement : block) {
      Ending ending = sought == null ? execute(statement) : seek(statement);
      if (ending != Ending.NEXT) {
        return ending;
      }
    }
    return Ending.NEXT;
  }

  /** Skips a statement, unless the label that a jump seeks is in it. */
  private Ending seek(IntStmt statement) {
    if (statement instanceof IntStmt.Label label && label.name().equals(sought)) {
      sought = null;
    } else if (statement instanceof IntStmt.If choice) {
      Ending ending = block(choice.then());
      return ending == Ending.NEXT && sought != null ? block(choice.otherwise()) : ending;
    } else if (statement instanceof IntStmt.While loop) {
      Ending ending = block(loop.body());
      return ending == Ending.NEXT && sought != null ? ending : repeat(loop, ending);
    }
    return Ending.NEXT;
  }

  private Ending execute(IntStmt statement) {
    if (steps++ > MAX_STEPS) {
      return Ending.STOP;
    } else if (statement instanceof IntStmt.Assign assign) {
      state.put(assign.variable(), machine.evaluate(assign.value(), state));
    } else if (statement instanceof IntStmt.Assume assume) {
      return machine.holds(assume.condition(), state) ? Ending.NEXT : Ending.STOP;
    } else if (statement instanceof IntStmt.Check check) {
      boolean holds = machine.holds(check.condition(), state);
      (holds ? passed : failed).add(check.id());
      return holds ? Ending.NEXT : Ending.STOP;
    } else if (statement instanceof IntStmt.If choice) {
      return block(machine.holds(choice.test(), state) ? choice.then() : choice.otherwise());
    } else if (statement instanceof IntStmt.While loop) {
      return repeat(loop, Ending.NEXT);
    } else if (statement instanceof IntStmt.Call call) {
      return call(call);
    } else if (statement instanceof IntStmt.Return exit) {
      returned = exit.value() == null ? null : machine.evaluate(exit.value(), state);
      return Ending.RETURN;
    } else if (statement instanceof IntStmt.Goto jump) {
      sought = jump.label();
      return Ending.JUMP;
    } else if (statement instanceof IntStmt.Break) {
      return Ending.BREAK;
    }
    return statement instanceof IntStmt.Continue ? Ending.CONTINUE : Ending.NEXT;
  }

  private Ending repeat(IntStmt.While loop, Ending first) {
    Ending ending = first;
    while (ending == Ending.NEXT || ending == Ending.CONTINUE) {
      if (!machine.holds(loop.test(), state)) {
        return Ending.NEXT;
      }
      ending = steps++ > MAX_STEPS ? Ending.STOP : block(loop.body());
    }
    return ending == Ending.BREAK ? Ending.NEXT : ending;
  }
}
