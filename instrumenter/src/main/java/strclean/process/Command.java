package strclean.process;

import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.exec.PumpStreamHandler;
import org.jspecify.annotations.Nullable;

/**
 * A child process to run. Its words reach the program as they are: no shell reads them.
 *
 * @param folder where it runs; this process's own folder if absent
 * @param environment what is set on top of this process's own environment
 */
public record Command(
    List<String> words,
    @Nullable Path folder,
    Map<String, String> environment,
    @Nullable Duration timeout) {
  public Command {
    words = List.copyOf(words);
    environment = Map.copyOf(environment);
  }

  public static Command of(List<String> words) {
    return new Command(words, null, Map.of(), null);
  }

  public static Command of(String... words) {
    return of(List.of(words));
  }

  public Command in(Path workingFolder) {
    return new Command(words, workingFolder, environment, timeout);
  }

  public Command withVariable(String name, String value) {
    Map<String, String> extended = new HashMap<>(environment);
    extended.put(name, value);
    return new Command(words, folder, extended, timeout);
  }

  public Command withTimeout(Duration limit) {
    return new Command(words, folder, environment, limit);
  }

  /** Runs with no input, and collects what it prints. */
  public Outcome run() {
    return run(new byte[0]);
  }

  /** Runs with these bytes as standard input, and collects what it prints. */
  public Outcome run(byte[] input) {
    return run(input, Integer.MAX_VALUE);
  }

  /** Runs with no input, and is killed as soon as it has printed more than so many bytes. */
  public Outcome runPrinting(int most) {
    return run(new byte[0], most);
  }

  private Outcome run(byte[] input, int mostPrinted) {
    Launcher launcher = new Launcher(this, false);
    Capture out = new Capture(mostPrinted, launcher::kill);
    Capture err = new Capture(mostPrinted, launcher::kill);
    int status = launcher.run(new PumpStreamHandler(out, err, new ByteArrayInputStream(input)));
    return new Outcome(status, out.toByteArray(), err.toByteArray(), launcher.timedOut());
  }

  /** Runs on this process's own standard streams, terminal included, and gives its exit status. */
  public int runInheriting() {
    return new Launcher(this, true).run(new PumpStreamHandler(null, null, null));
  }
}
