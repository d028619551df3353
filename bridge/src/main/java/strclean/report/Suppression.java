package strclean.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import strclean.results.SourceFiles;
import strclean.source.Position;

/**
 * A comment such as {@code // strclean-ignore(bounds): the caller checks n}. It applies to its own
 * line or, if it stands alone, to the next line of code.
 *
 * @param kind the kind of check; empty for any
 */
record Suppression(Position comment, int line, String kind, String reason) {
  private static final String MARK = "strclean-ignore";
  private static final Pattern COMMENT =
      Pattern.compile("(?://|/\\*)\\s*" + MARK + "\\b(?:\\(([^)]*)\\))?:?(.*?)(?:\\*/|$)");
  private static final Pattern LITERAL =
      Pattern.compile("//.*|/\\*.*?\\*/|(\"(?:[^\"\\\\]|\\\\.)*+\"|'(?:[^'\\\\]|\\\\.)*+')");
  private static final Pattern NO_CODE =
      Pattern.compile("\\s*(?://.*|/\\*(?:(?!\\*/).)*+(?:\\*/)?\\s*)?");

  static List<Suppression> in(String file, SourceFiles sources) {
    List<String> lines = sources.lines(file);
    List<Suppression> found = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      if (!lines.get(i).contains(MARK)) {
        continue;
      }
      Matcher comment = COMMENT.matcher(withoutLiterals(lines.get(i)));
      int code = i;
      while (code < lines.size() && NO_CODE.matcher(lines.get(code)).matches()) {
        code++;
      }
      while (comment.find()) {
        String kind = Objects.requireNonNullElse(comment.group(1), "").strip();
        found.add(
            new Suppression(
                new Position(file, i + 1, comment.start() + 1),
                code + 1,
                kind,
                comment.group(2).strip()));
      }
    }
    return found;
  }

  private static String withoutLiterals(String line) {
    return LITERAL
        .matcher(line)
        .replaceAll(match -> match.group(1) == null ? "$0" : " ".repeat(match.group().length()));
  }

  boolean matches(Finding finding) {
    return finding.position().line() == line
        && finding.position().file().equals(comment.file())
        && (kind.isEmpty() || kind.equals(finding.check().site().kind().label()));
  }
}
