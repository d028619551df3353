package strclean.process;

import java.nio.charset.StandardCharsets;

/** How a child process ended, and what it printed. */
public final class Outcome {
  private final int status;
  private final byte[] out;
  private final byte[] err;
  private final boolean timedOut;

  Outcome(int status, byte[] out, byte[] err, boolean timedOut) {
    this.status = status;
    this.out = out;
    this.err = err;
    this.timedOut = timedOut;
  }

  /** The exit status; 128 plus the signal's number if a signal ended it. */
  public int status() {
    return status;
  }

  public boolean succeeded() {
    return status == 0 && !timedOut;
  }

  public boolean timedOut() {
    return timedOut;
  }

  public byte[] outBytes() {
    return out.clone();
  }

  public byte[] errBytes() {
    return err.clone();
  }

  /** Standard output, read as UTF-8. */
  public String out() {
    return new String(out, StandardCharsets.UTF_8);
  }

  /** Standard error, read as UTF-8. */
  public String err() {
    return new String(err, StandardCharsets.UTF_8);
  }
}
