package strclean.process;

import java.io.ByteArrayOutputStream;

/** Collects what a process prints, and has it stopped once that is more than the limit. */
final class Capture extends ByteArrayOutputStream {
  private final int limit;
  private final Runnable stop;

  Capture(int limit, Runnable stop) {
    this.limit = limit;
    this.stop = stop;
  }

  @Override
  public synchronized void write(byte[] bytes, int offset, int length) {
    if (size() <= limit) {
      super.write(bytes, offset, length);
      if (size() > limit) {
        stop.run();
      }
    }
  }
}
