package strclean.domain.polyhedra;

/**
 * Counts the work of an analysis, so that it can be stopped at the same point on every machine. A
 * unit is about the work of updating one entry of a tableau.
 */
public final class Effort {
  /** Ends an analysis that has used up its allowance. */
  public static final class Exhausted extends RuntimeException {
    private static final long serialVersionUID = 1;

    private Exhausted() {
      super("the analysis needs more work than it was allowed", null, false, false);
    }
  }

  private long allowed;
  private long spent;

  public Effort(long allowed) {
    this.allowed = allowed;
  }

  public static Effort unlimited() {
    return new Effort(Long.MAX_VALUE);
  }

  public boolean allows(long work) {
    return work <= allowed - spent;
  }

  public long left() {
    return allowed - spent;
  }

  public long spent() {
    return spent;
  }

  /** Lets the results of a finished analysis be read, however long that takes. */
  public void lift() {
    allowed = Long.MAX_VALUE;
  }

  public void spend(long work) {
    spent += work;
    if (spent > allowed) {
      throw new Exhausted();
    }
  }
}
