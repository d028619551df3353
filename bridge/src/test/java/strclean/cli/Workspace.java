package strclean.cli;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import strclean.files.Disk;
import strclean.results.ResultFormat;
import strclean.results.Verdict;

/** A test's own folder, with an output folder in it. */
record Workspace(Path root) {
  Path out() {
    return root.resolve("out");
  }

  Path write(String name, String text) {
    Disk.write(root.resolve(name), text.getBytes(StandardCharsets.UTF_8));
    return root.resolve(name);
  }

  String read(String name) {
    return Disk.readText(root.resolve(name));
  }

  /** Replaces text that must be there. */
  void edit(String name, String regex, String replacement) {
    String edited = read(name).replaceFirst(regex, replacement);
    if (edited.equals(read(name))) {
      throw new AssertionError(name + " has no " + regex + " in\n" + edited);
    }
    write(name, edited);
  }

  /** Runs the command on this workspace's output folder. */
  Invocation run(String command, Object... words) {
    return Invocation.of(
        Stream.concat(Stream.of(command, "-o", out()), Stream.of(words)).toArray());
  }

  Invocation solve(String program, Object... words) {
    return run(
        "solve", Stream.concat(Stream.of(write("p.c", program)), Stream.of(words)).toArray());
  }

  List<Verdict> verdicts(String stage) {
    Path file = out().resolve("results/" + stage + ".json");
    return ResultFormat.read(Disk.read(file), stage).checks().stream()
        .map(check -> check.verdict())
        .toList();
  }
}
