package strclean.parallel;

import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import java.util.function.Supplier;

/** Threads with a stack deep enough for recursion over any tree that the limits let through. */
public final class Workers {
  private static final long STACK_BYTES = 512L << 20;

  private Workers() {}

  public static int cores() {
    return Runtime.getRuntime().availableProcessors();
  }

  /**
   * The job's result for each item, in their order. The first item's failure is thrown here. A map
   * within a job gets only the threads that the outer one has no items for.
   */
  public static <T, R> List<R> map(List<T> items, int threads, Function<T, R> job) {
    int own =
        Thread.currentThread() instanceof Worker outer ? Math.min(threads, outer.share) : threads;
    if (own == 1 && Thread.currentThread() instanceof Worker) {
      return items.stream().map(job).toList();
    }
    int share = Math.max(1, own / Math.max(1, items.size()));
    ExecutorService pool = Executors.newFixedThreadPool(own, work -> new Worker(work, share));
    try {
      List<Future<R>> futures =
          items.stream().map(item -> pool.submit(() -> job.apply(item))).toList();
      return futures.stream().map(Workers::await).toList();
    } finally {
      pool.shutdownNow();
    }
  }

  /**
   * Begins the work beside the caller's. Asking for the result waits for it, or for its failure.
   */
  public static <R> Supplier<R> start(Supplier<R> work) {
    FutureTask<R> task = new FutureTask<>(work::get);
    new Worker(task, Integer.MAX_VALUE).start();
    return () -> await(task);
  }

  private static final class Worker extends Thread {
    /** How many threads it may keep busy. */
    final int share;

    Worker(Runnable work, int share) {
      super(null, work, "strclean", STACK_BYTES);
      this.share = share;
      setDaemon(true);
    }
  }

  private static <R> R await(Future<R> future) {
    try {
      return future.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted", e);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException failure
          ? failure
          : new IllegalStateException(e);
    }
  }
}
