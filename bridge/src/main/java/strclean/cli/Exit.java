package strclean.cli;

/** The exit statuses. */
final class Exit {
  static final int CLEAN = 0;
  static final int FINDINGS = 1;
  static final int BAD_INPUT = 2;

  /** The stages contradict each other, or the tool itself failed. */
  static final int FAULT = 3;

  private Exit() {}
}
