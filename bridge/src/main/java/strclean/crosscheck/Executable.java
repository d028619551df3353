package strclean.crosscheck;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import strclean.files.Disk;
import strclean.files.Scratch;
import strclean.process.Child;
import strclean.process.Command;
import strclean.source.InputException;

/** A checker's program, which runs under limits in a folder of its own. */
final class Executable {
  private static final String OUTPUT = "checker-output";

  /** The words reach the shell as arguments only. No file may grow beyond 512 MB. */
  private static final String LIMITED =
      "ulimit -d \"$1\"; ulimit -f 1048576; ulimit -c 0; shift; exec \"$@\" < /dev/null > "
          + OUTPUT
          + " 2>&1";

  private static final int KILLED_BY_SIGNAL = 128;

  private final Path program;

  private Executable(Path program) {
    this.program = program;
  }

  /** Looks the program up on the PATH, and says how to install it if it is not there. */
  static Executable find(String name, String howToInstall) {
    Stream<Path> candidates =
        name.contains("/")
            ? Stream.of(Path.of(name))
            : Arrays.stream(System.getenv().getOrDefault("PATH", "").split(":", -1))
                .map(folder -> Path.of(folder, name));
    return new Executable(
        candidates
            .filter(Files::isRegularFile)
            .filter(Files::isExecutable)
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        "the checker's program '" + name + "' is not installed; " + howToInstall))
            .toAbsolutePath());
  }

  Reply run(List<String> arguments, Map<String, byte[]> files, Limits limits) {
    List<String> words =
        new ArrayList<>(
            List.of(
                "sh",
                "-c",
                LIMITED,
                "sh",
                Long.toString(limits.megabytes() * 1024L),
                program.toString()));
    words.addAll(arguments);
    try (Scratch scratch = Scratch.holding(files);
        Child child =
            Child.start(
                Command.of(words)
                    .in(scratch.folder())
                    .withVariable("TMPDIR", scratch.folder().toString()))) {
      if (!child.await(limits.time(), () -> false)) {
        return Reply.TIMED_OUT;
      }
      int status = child.status().orElseThrow();
      Path output = scratch.folder().resolve(OUTPUT);
      boolean killed = status > KILLED_BY_SIGNAL;
      return new Reply(
          !killed && Files.exists(output) ? Disk.readText(output) : "",
          killed ? "crashed with signal " + (status - KILLED_BY_SIGNAL) : "");
    }
  }
}
