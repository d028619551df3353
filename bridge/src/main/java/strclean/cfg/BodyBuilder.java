package strclean.cfg;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import strclean.integer.IntExpr;
import strclean.integer.IntStmt;
import strclean.integer.Variable;
import strclean.source.InputException;
import strclean.source.Position;

/** Turns the statements of one copy of a function into edges. */
final class BodyBuilder {
  private record Loop(int head, int exit) {}

  private final CfgBuilder graph;
  private final Copy copy;
  private final Map<String, Integer> labels = new HashMap<>();
  private final Deque<Loop> loops = new ArrayDeque<>();
  private @Nullable Position line;

  BodyBuilder(CfgBuilder graph, Copy copy) {
    this.graph = graph;
    this.copy = copy;
  }

  void build() {
    List<IntStmt> body = copy.function().body();
    int last = lastStep(body);
    if (last >= 0 && body.get(last) instanceof IntStmt.Return) {
      block(body, copy.entry(), copy.exit());
    } else {
      int end = last < 0 ? copy.entry() : graph.node();
      block(body, copy.entry(), end);
      line = null;
      leave(null, end);
    }
  }

  /** The index of the last statement that gives an edge, or -1. */
  private static int lastStep(List<IntStmt> block) {
    int last = block.size() - 1;
    while (last >= 0 && block.get(last) instanceof IntStmt.Line) {
      last--;
    }
    return last;
  }

  private void block(List<IntStmt> block, int from, int to) {
    int last = lastStep(block);
    int node = from;
    for (int i = 0; i < block.size(); i++) {
      if (block.get(i) instanceof IntStmt.Line marker) {
        line = marker.position();
      } else if (block.get(i) instanceof IntStmt.Label label && i < last) {
        edge(node, label(label.name()), new Action.Skip());
        node = label(label.name());
      } else {
        int next = i == last ? to : graph.node();
        statement(block.get(i), node, next);
        node = next;
      }
    }
  }

  private void statement(IntStmt statement, int from, int to) {
    if (statement instanceof IntStmt.Assign assign) {
      edge(from, to, new Action.Assign(copy.own(assign.variable()), copy.own(assign.value())));
    } else if (statement instanceof IntStmt.Assume assume) {
      edge(from, to, new Action.Assume(copy.own(assume.condition())));
    } else if (statement instanceof IntStmt.Check check) {
      List<IntExpr> values = check.values().stream().map(copy::own).toList();
      edge(from, to, new Action.Check(check.id(), copy.own(check.condition()), values));
    } else if (statement instanceof IntStmt.If choice) {
      int then = startOf(choice.then(), to);
      int otherwise = startOf(choice.otherwise(), to);
      branch(choice.test(), from, then, otherwise);
      block(choice.then(), then, to);
      block(choice.otherwise(), otherwise, to);
    } else if (statement instanceof IntStmt.While loop) {
      int body = startOf(loop.body(), from);
      branch(loop.test(), from, body, to);
      loops.push(new Loop(from, to));
      block(loop.body(), body, from);
      loops.pop();
    } else if (statement instanceof IntStmt.Call call) {
      graph.call(call, copy, line, from, to);
    } else if (statement instanceof IntStmt.Return exit) {
      leave(exit.value(), from);
    } else if (statement instanceof IntStmt.Label label) {
      edge(from, label(label.name()), new Action.Skip());
      edge(label(label.name()), to, new Action.Skip());
    } else {
      edge(from, targetOf(statement), new Action.Skip());
    }
  }

  private int startOf(List<IntStmt> block, int end) {
    return lastStep(block) < 0 ? end : graph.node();
  }

  private void branch(IntExpr test, int from, int then, int otherwise) {
    IntExpr condition = copy.own(test);
    edge(from, then, new Action.Assume(condition));
    edge(from, otherwise, new Action.Assume(new IntExpr.Not(condition)));
  }

  private void leave(@Nullable IntExpr value, int from) {
    Variable result = copy.result();
    if (result == null) {
      edge(from, copy.exit(), new Action.Skip());
    } else if (value == null) {
      edge(from, copy.exit(), new Action.Forget(List.of(result)));
    } else {
      edge(from, copy.exit(), new Action.Assign(result, copy.own(value)));
    }
  }

  private int targetOf(IntStmt jump) {
    if (jump instanceof IntStmt.Goto to) {
      return label(to.label());
    }
    Loop loop = loops.peek();
    if (loop == null) {
      throw new InputException("break or continue outside a loop in " + copy.function().name());
    }
    return jump instanceof IntStmt.Break ? loop.exit : loop.head;
  }

  private int label(String name) {
    return labels.computeIfAbsent(name, unused -> graph.node());
  }

  private void edge(int from, int to, Action action) {
    graph.edge(from, to, action, line, copy.context());
  }
}
