package strclean.process;

import java.util.concurrent.CompletableFuture;

/** The end of this process by a signal such as Ctrl-C, during which its other threads run on. */
public final class Ending {
  private Ending() {}

  public static boolean hasBegun() {
    try {
      Runtime.getRuntime().removeShutdownHook(new Thread(() -> {}));
      return false;
    } catch (IllegalStateException shuttingDown) {
      return true;
    }
  }

  /**
   * Does the work, for which a signal waits.
   *
   * @throws IllegalStateException if a signal came first, and then nothing is done
   */
  public static void holdOff(Runnable work) {
    CompletableFuture<Boolean> done = new CompletableFuture<>();
    Thread waiter = new Thread(done::join);
    Runtime.getRuntime().addShutdownHook(waiter);
    try {
      work.run();
    } finally {
      done.complete(true);
      forget(waiter);
    }
  }

  /** Takes a shutdown hook back, unless it is running already. */
  public static void forget(Thread hook) {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      // It finds nothing left to do.
    }
  }
}
