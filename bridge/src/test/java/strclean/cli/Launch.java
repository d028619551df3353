package strclean.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import strclean.process.Command;

/** strclean in a process of its own, under a cap on its memory and its time. */
final class Launch {
  private Launch() {}

  static Command of(Object... words) {
    // A job that a shell starts in the background would ignore Ctrl-C.
    List<String> command = new ArrayList<>(List.of("env", "--default-signal=INT"));
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx400m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    for (Object word : words) {
      command.add(word.toString());
    }
    return Command.of(command).withTimeout(Duration.ofMinutes(3));
  }
}
