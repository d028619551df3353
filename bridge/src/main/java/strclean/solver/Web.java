package strclean.solver;

import java.util.ArrayList;
import java.util.List;
import strclean.cfg.Edge;
import strclean.integer.Variable;

/** One life of a variable: definitions and uses that reach one another. */
final class Web {
  final Variable variable;

  /** Its assignments, and the assumptions that bound a choice of its value. */
  final List<Edge> definitions = new ArrayList<>();

  /** The other assumptions that speak of it and are no branches. */
  final List<Edge> facts = new ArrayList<>();

  Web(Variable variable) {
    this.variable = variable;
  }
}
