package strclean.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** One command line, run in this process, and what it printed. */
public record Invocation(int status, String out, String err) {
  /** Each word is the text of an object, so paths can be given as they are. */
  public static Invocation of(Object... words) {
    return on(false, words);
  }

  static Invocation on(boolean terminal, Object... words) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.run(
            Arrays.stream(words).map(Object::toString).toList(),
            new Terminal(new PrintWriter(out), new PrintWriter(err), terminal, terminal, Map.of()));
    return new Invocation(status, out.toString(), err.toString());
  }

  /** The first line of each finding. */
  List<String> findings() {
    return out.lines().filter(line -> line.matches(".*, check \\d+]")).toList();
  }
}
