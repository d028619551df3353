package strclean.frontend.lex;

/** One reading of one file by the preprocessor. Equal only to itself. */
public final class Inclusion {
  private final String file;
  private final boolean system;
  private int resumeLine;

  Inclusion(String file, boolean system) {
    this.file = file;
    this.system = system;
  }

  public String file() {
    return file;
  }

  /** Whether it is a system header, or was included by one. */
  public boolean isSystem() {
    return system;
  }

  /** The line at which the including file went on afterwards. */
  public int resumeLine() {
    return resumeLine;
  }

  void resumeAt(int line) {
    resumeLine = line;
  }
}
