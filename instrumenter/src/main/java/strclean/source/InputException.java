package strclean.source;

/** Input or an environment that the user must mend. The message is all that they are shown. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public InputException(String message) {
    super(message);
  }

  public InputException(String message, Throwable cause) {
    super(message, cause);
  }

  public InputException(Position position, String message) {
    super(position + ": " + message);
  }
}
