package strclean.process;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.apache.commons.exec.ExecuteStreamHandler;

/**
 * A child process that runs beside this one. Closing it, or the end of this process, kills it and
 * all that it started. It must send what it prints to a file of its own.
 */
public final class Child implements AutoCloseable {
  private static final long POLL_MILLIS = 5;
  private static final int POLLS_BETWEEN_COUNTS = 20;

  private final CompletableFuture<Process> started = new CompletableFuture<>();
  private final Set<ProcessHandle> offspring = ConcurrentHashMap.newKeySet();
  private final Thread killer = new Thread(this::kill);

  private Child() {}

  /** The hook comes first, so that a signal at any moment finds the process or prevents it. */
  public static Child start(Command command) {
    Child child = new Child();
    Runtime.getRuntime().addShutdownHook(child.killer);
    CompletableFuture<Process> started = child.started;
    Thread waiter =
        new Thread(
            () -> {
              try {
                new Launcher(command, false).onStart(started::complete).run(new Unpumped());
              } catch (RuntimeException e) {
                started.completeExceptionally(e);
              }
            });
    waiter.setDaemon(true);
    waiter.start();
    try {
      started.join();
      return child;
    } catch (CompletionException e) {
      Ending.forget(child.killer);
      throw e.getCause() instanceof RuntimeException failure ? failure : e;
    }
  }

  /** Sends a line to its standard input, unless it has ended. */
  public void send(String line) {
    Process process = started.join();
    try {
      process.getOutputStream().write((line + "\n").getBytes(StandardCharsets.UTF_8));
      process.getOutputStream().flush();
    } catch (IOException ended) {
      kill();
    }
  }

  /** Waits until it ends or the condition holds. False means that the time ran out first. */
  public boolean await(Duration limit, BooleanSupplier condition) {
    Process process = started.join();
    long deadline = System.nanoTime() + limit.toNanos();
    try {
      for (int polls = 1;
          !condition.getAsBoolean() && !process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS);
          polls++) {
        if (System.nanoTime() - deadline > 0) {
          return false;
        }
        if (polls % POLLS_BETWEEN_COUNTS == 0) {
          // Once their parent has ended, nothing leads to them any more.
          process.descendants().forEach(offspring::add);
        }
      }
      return true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  /** The exit status, once it has ended. */
  public OptionalInt status() {
    Process process = started.join();
    return process.isAlive() ? OptionalInt.empty() : OptionalInt.of(process.exitValue());
  }

  /** A launch that failed leaves nothing to kill, and is for {@link #start} to report. */
  private void kill() {
    Process process = started.exceptionally(failure -> null).join();
    if (process == null) {
      return;
    }
    process.descendants().forEach(offspring::add);
    process.destroyForcibly();
    offspring.forEach(ProcessHandle::destroyForcibly);
    process.onExit().join();
  }

  @Override
  public void close() {
    kill();
    Ending.forget(killer);
  }

  /** Leaves the streams open and alone. */
  private static final class Unpumped implements ExecuteStreamHandler {
    @Override
    public void setProcessErrorStream(InputStream stream) {}

    @Override
    public void setProcessInputStream(OutputStream stream) {}

    @Override
    public void setProcessOutputStream(InputStream stream) {}

    @Override
    public void start() {}

    @Override
    public void stop() {}
  }
}
