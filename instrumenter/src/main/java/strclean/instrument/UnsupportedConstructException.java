package strclean.instrument;

/** Thrown to leave the function at hand as typed. The message says why. */
final class UnsupportedConstructException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  UnsupportedConstructException(String reason) {
    super(reason);
  }
}
