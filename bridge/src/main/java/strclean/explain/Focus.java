package strclean.explain;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Set;
import strclean.cfg.Action;
import strclean.cfg.Edge;
import strclean.integer.Variable;

/**
 * The variables to show at one place.
 *
 * @param mentioned those of the statements there
 * @param showsOthers whether to show what is known of the others too
 */
record Focus(Set<Variable> mentioned, boolean showsOthers) {
  static Focus on(Collection<Edge> edges, boolean showsOthers) {
    Set<Variable> mentioned = new LinkedHashSet<>();
    for (Edge edge : edges) {
      if (edge.action() instanceof Action.Assign assign) {
        mentioned.add(assign.variable());
      }
      edge.action().expressions().forEach(value -> value.forEachVariable(mentioned::add));
    }
    return new Focus(mentioned, showsOthers);
  }

  boolean shows(Variable variable) {
    return showsOthers || mentioned.contains(variable);
  }
}
