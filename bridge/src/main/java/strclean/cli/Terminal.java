package strclean.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.stream.Collectors;
import strclean.report.Style;

/** The standard streams, whether each is a terminal, and the environment. */
public record Terminal(
    PrintWriter out,
    PrintWriter err,
    boolean outIsTerminal,
    boolean errIsTerminal,
    Map<String, String> environment) {

  /** Java cannot tell of each stream whether it is a terminal, so the launcher says it. */
  static Terminal ofProcess() {
    String terminals = System.getProperty("strclean.terminals", "");
    return new Terminal(
        writer(FileDescriptor.out),
        writer(FileDescriptor.err),
        terminals.contains("1"),
        terminals.contains("2"),
        System.getenv());
  }

  private static PrintWriter writer(FileDescriptor stream) {
    return new PrintWriter(new FileOutputStream(stream), false, StandardCharsets.UTF_8);
  }

  Style outStyle() {
    return style(outIsTerminal);
  }

  Style errStyle() {
    return style(errIsTerminal);
  }

  private Style style(boolean isTerminal) {
    return new Style(
        isTerminal
            && environment.getOrDefault("NO_COLOR", "").isEmpty()
            && !"dumb".equals(environment.get("TERM")));
  }

  /** A message of the tool's own, on standard error. */
  void tell(String message) {
    out.flush();
    progress("");
    err.println("strclean: " + message.lines().map(Style::plain).collect(Collectors.joining("\n")));
    err.flush();
  }

  /** Replaces the line that shows progress, on a terminal only. Empty text clears it. */
  void progress(String text) {
    if (errIsTerminal) {
      err.print("\r\033[K" + Style.plain(text));
      err.flush();
    }
  }
}
