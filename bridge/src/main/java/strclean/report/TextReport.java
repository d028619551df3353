package strclean.report;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import strclean.results.CheckResult;
import strclean.results.SourceFiles;
import strclean.results.Verdict;
import strclean.source.Position;

/** Prints findings as a compiler does, and sums results up. */
public final class TextReport {
  private static final int CAUSES_SHOWN = 5;
  private static final int CONTEXT_CHARS = 100;
  private static final List<Verdict> SUMMARY_ORDER =
      List.of(
          Verdict.ERROR,
          Verdict.FAILED,
          Verdict.VIOLATED,
          Verdict.WARNING,
          Verdict.UNPROVED,
          Verdict.UNKNOWN,
          Verdict.SAFE,
          Verdict.UNREACHABLE,
          Verdict.PASSED,
          Verdict.NOT_RUN);

  private final PrintWriter out;
  private final Style style;
  private final SourceFiles sources;

  public TextReport(PrintWriter out, Style style, SourceFiles sources) {
    this.out = out;
    this.style = style;
    this.sources = sources;
  }

  public void finding(CheckResult check) {
    Position position = check.site().position();
    out.println(
        style.bold(position + ":")
            + " "
            + style.of(check.verdict(), check.verdict().label() + ":")
            + " "
            + Style.plain(check.message())
            + " ["
            + check.site().kind().label()
            + ", check "
            + check.site().id()
            + "]");
    excerpt(position);
    for (int i = check.calls().size() - 1; i >= 0; i--) {
      note(check.calls().get(i), "called from here");
    }
    check.path().forEach(step -> note(step.position(), "on the way: " + step.values()));
  }

  public void note(Position position, String text) {
    out.println(style.bold(position + ":") + " " + style.note("note:") + " " + Style.plain(text));
  }

  public void note(String text) {
    out.println(style.note("note:") + " " + Style.plain(text));
  }

  private void excerpt(Position position) {
    String line = sources.line(position);
    if (line.isBlank()) {
      return;
    }
    int caret = Math.min(sources.before(position).length(), line.length());
    int start = Math.max(0, caret - CONTEXT_CHARS);
    int end = Math.min(line.length(), caret + CONTEXT_CHARS);
    String number = Integer.toString(position.line());
    String margin = " ".repeat(Math.max(5, number.length()));
    out.println(
        margin.substring(number.length())
            + number
            + " | "
            + Style.plain(line.substring(start, end)));
    out.println(
        margin + " | " + blanks(Style.plain(line.substring(start, caret))) + style.good("^"));
  }

  /** Blanks that take as much room on a terminal as the text does. */
  private static String blanks(String text) {
    StringBuilder blanks = new StringBuilder();
    text.codePoints().forEach(c -> blanks.append(c == '\t' ? "\t" : " ".repeat(width(c))));
    return blanks.toString();
  }

  private static int width(int c) {
    if (Character.getType(c) == Character.NON_SPACING_MARK) {
      return 0;
    }
    boolean wide =
        (c >= 0x1100 && c <= 0x115F)
            || (c >= 0x2E80 && c <= 0xD7A3)
            || (c >= 0xF900 && c <= 0xFAFF)
            || (c >= 0xFF00 && c <= 0xFF60)
            || (c >= 0x1F300 && c <= 0x3FFFD);
    return wide ? 2 : 1;
  }

  /** Says what the open checks rest on, the most frequent cause first. */
  public void causes(List<CheckResult> results, boolean all) {
    Map<String, Integer> counts = new TreeMap<>();
    results.stream()
        .filter(check -> !check.cause().isEmpty() && Finding.gravity(check.verdict()) == 1)
        .forEach(
            check -> counts.merge(check.verdict().label() + ": " + check.cause(), 1, Integer::sum));
    counts.entrySet().stream()
        .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
        .limit(all ? counts.size() : CAUSES_SHOWN)
        .forEach(cause -> note(cause.getValue() + " " + cause.getKey()));
    if (!all && counts.size() > CAUSES_SHOWN) {
      note(count(counts.size() - CAUSES_SHOWN, "more cause") + "; --all lists every open check");
    }
  }

  /** One line that counts the verdicts, followed by the remarks. */
  public void summary(List<CheckResult> results, List<String> remarks) {
    List<String> parts = new ArrayList<>();
    for (Verdict verdict : SUMMARY_ORDER) {
      long number = results.stream().filter(check -> check.verdict() == verdict).count();
      boolean noun = verdict == Verdict.ERROR || verdict == Verdict.WARNING;
      if (number > 0) {
        parts.add(
            style.of(
                verdict, noun ? count(number, verdict.label()) : number + " " + verdict.label()));
      }
    }
    String counts =
        results.isEmpty()
            ? "nothing to check"
            : count(results.size(), "check") + ": " + String.join(", ", parts);
    out.println(counts + (remarks.isEmpty() ? "" : " (" + String.join("; ", remarks) + ")"));
  }

  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
