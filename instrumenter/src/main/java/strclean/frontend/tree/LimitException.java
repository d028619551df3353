package strclean.frontend.tree;

/** Code that passes one of the front end's limits, and that a compiler may not survive either. */
public final class LimitException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  LimitException(String message) {
    super(message);
  }
}
