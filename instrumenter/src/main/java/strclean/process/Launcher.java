package strclean.process;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.commons.exec.CommandLine;
import org.apache.commons.exec.DefaultExecutor;
import org.apache.commons.exec.ExecuteStreamHandler;
import org.apache.commons.exec.ShutdownHookProcessDestroyer;
import org.apache.commons.exec.Watchdog;
import org.jspecify.annotations.Nullable;
import strclean.source.InputException;

/**
 * Commons Exec's executor for one command. It starts the process itself, because the stock launcher
 * trims and rewrites words, re-encodes the environment, and cannot hand a terminal on.
 */
final class Launcher extends DefaultExecutor {
  private final Command command;
  private final boolean inheritStreams;
  private volatile @Nullable Process process;
  private volatile boolean timedOut;
  private Consumer<Process> onStart = process -> {};

  @SuppressWarnings("deprecation") // The only constructor that a subclass can reach.
  Launcher(Command command, boolean inheritStreams) {
    this.command = command;
    this.inheritStreams = inheritStreams;
  }

  Launcher onStart(Consumer<Process> listener) {
    onStart = listener;
    return this;
  }

  int run(ExecuteStreamHandler streams) {
    if (command.words().isEmpty() || command.words().get(0).isBlank()) {
      throw new InputException("the command to run is empty");
    }
    String program = command.words().get(0);
    setExitValues(null);
    setStreamHandler(streams);
    setProcessDestroyer(new ShutdownHookProcessDestroyer());
    Watchdog watchdog = null;
    if (command.timeout() != null) {
      watchdog =
          Watchdog.builder().setThreadFactory(Thread::new).setTimeout(command.timeout()).get();
      watchdog.addTimeoutObserver(
          unused -> {
            timedOut = true;
            kill();
          });
      watchdog.start();
    }
    try {
      return execute(new CommandLine(program));
    } catch (IOException e) {
      String cause = String.valueOf((e.getCause() == null ? e : e.getCause()).getMessage());
      throw new InputException(
          "cannot run '" + program + "': " + cause.replaceFirst("^error=\\d+, ", ""), e);
    } finally {
      if (watchdog != null) {
        watchdog.stop();
      }
    }
  }

  boolean timedOut() {
    return timedOut;
  }

  /** A compiler's driver leaves the work to a child, which would keep the pipes open. */
  void kill() {
    Process running = process;
    if (running != null) {
      List<ProcessHandle> offspring = running.descendants().toList();
      running.toHandle().destroyForcibly();
      offspring.forEach(ProcessHandle::destroyForcibly);
    }
  }

  @Override
  protected Process launch(CommandLine line, Map<String, String> environment, File folder)
      throws IOException {
    ProcessBuilder builder = new ProcessBuilder(command.words());
    if (command.folder() != null) {
      builder.directory(command.folder().toFile());
    }
    restoreLocale(builder);
    if (!command.environment().isEmpty()) {
      builder.environment().putAll(command.environment());
    }
    Process started = (inheritStreams ? builder.inheritIO() : builder).start();
    process = started;
    onStart.accept(started);
    return started;
  }

  /** The start script sets a locale for Java alone, and keeps the caller's in another variable. */
  private static void restoreLocale(ProcessBuilder builder) {
    String callers = builder.environment().remove("STRCLEAN_CALLER_LC_ALL");
    if (callers != null) {
      builder.environment().compute("LC_ALL", (name, ours) -> callers.isEmpty() ? null : callers);
    }
  }

  @Override
  protected Process launch(CommandLine line, Map<String, String> environment, Path folder)
      throws IOException {
    return launch(line, environment, folder.toFile());
  }
}
