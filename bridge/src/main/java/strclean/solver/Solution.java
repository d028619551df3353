package strclean.solver;

import java.util.List;
import strclean.cfg.Cfg;
import strclean.integer.IntExpr;
import strclean.results.CheckResult;

/** The verdicts on a program, and the invariants that justify them. */
public final class Solution {
  private final Cfg cfg;
  private final Inquiry inquiry;
  private final List<CheckResult> results;

  Solution(Cfg cfg, Inquiry inquiry) {
    this.cfg = cfg;
    this.inquiry = inquiry;
    this.results = new Verdicts(inquiry).results();
  }

  public Cfg cfg() {
    return cfg;
  }

  /** One result for each check, in the program's order. */
  public List<CheckResult> results() {
    return results;
  }

  /**
   * A condition, read over mathematical integers, that holds whenever a run is at the node. Each
   * edge keeps the invariants, and they imply every check that is called safe or unreachable.
   */
  public IntExpr invariant(int node) {
    return inquiry.invariant(node);
  }
}
