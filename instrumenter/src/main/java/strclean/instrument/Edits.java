package strclean.instrument;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import strclean.c.SourceMap;
import strclean.c.SourceMap.Range;
import strclean.c.Span;

/**
 * Replacements for spans of one file, and the text that results. Whatever no edit touches stays as
 * typed, and only a macro use that an edit cuts into is expanded.
 */
final class Edits {
  private static final Pattern DIRECTIVE = Pattern.compile("\n[ \t]*#(?:\\\\\r?\n|[^\n])*+");
  private static final Pattern COMMENT = Pattern.compile("(?s)/\\*.*?(?:\\*/|$)");
  private static final Pattern ONLY_COMMENT =
      Pattern.compile("[ \t]*(?://[^\n\\\\]*+|/\\*(?:[^\n*]|\\*(?!/))*+\\*/)?[ \t\r]*\n");

  /**
   * One replacement.
   *
   * @param inPlace whether the text still holds the span's own source, directives included
   * @param following lines that go after it, and after any comment that ends its line
   */
  private record Edit(Span span, String text, boolean inPlace, List<String> following) {}

  private final SourceMap source;
  private final NavigableMap<Integer, Edit> edits = new TreeMap<>();

  Edits(SourceMap source) {
    this.source = source;
  }

  /** Replaces an expression, and with it the edits inside it. */
  void replace(Span span, String text) {
    put(new Edit(span, text, false, List.of()));
  }

  /** Puts lines before and after a statement or a brace. */
  void surround(Span span, List<String> before, List<String> after) {
    if (before.isEmpty() && after.isEmpty()) {
      return;
    }
    String gap = separator(span, "");
    StringBuilder text = new StringBuilder();
    before.forEach(line -> text.append(line).append(gap));
    text.append(inPlace(span));
    put(new Edit(span, text.toString(), true, after));
  }

  /** Applies the edits in a span now, so that a macro that cannot be expanded shows at once. */
  void settle(Span span) {
    if (firstFrom(span.start(), span) != null) {
      resettle(span, inPlace(span));
    }
  }

  /** The text of a span that was settled; empty if it had no edits. */
  String settled(Span span) {
    Edit edit = edits.get(span.start());
    return edit == null ? "" : edit.text();
  }

  void resettle(Span span, String text) {
    put(new Edit(span, text, true, List.of()));
  }

  private String inPlace(Span span) {
    return source.typed(span).map(range -> splice(range, span)).orElseGet(() -> expand(span));
  }

  void discard(Span span) {
    edits.subMap(span.start(), span.end()).clear();
  }

  /** What goes between lines that are added at a span: inside a macro, only a space. */
  String separator(Span span, String deeper) {
    return source.typed(span).map(range -> "\n" + indentAt(range.start()) + deeper).orElse(" ");
  }

  /** An expression as edited, to stand in another place. */
  String moved(Span span) {
    return source
        .typed(span)
        .filter(range -> directives(range).isEmpty())
        .map(range -> splice(range, span))
        .orElseGet(() -> expand(span));
  }

  /** An expression as edited, on one line and with the same meaning on any line. */
  String plain(Span span) {
    String typed = Lines.unmarked(moved(span));
    boolean portable = typed.indexOf('\n') < 0 && !typed.contains("__");
    return portable ? typed : Lines.unmarked(expand(span));
  }

  /** Whether the expression, as edited, has no macro in it and fits on a line. */
  boolean isPlain(Span span) {
    String typed = Lines.unmarked(moved(span));
    return typed.indexOf('\n') < 0
        && typed.replace(" ", "").equals(Lines.unmarked(expand(span)).replace(" ", ""));
  }

  /** The whole file. */
  String result() {
    String marked = splice(new Range(0, source.text().length()), new Span(0, Integer.MAX_VALUE));
    return Lines.resolve(marked, lineAt(0));
  }

  private void put(Edit edit) {
    discard(edit.span());
    edits.put(edit.span().start(), edit);
  }

  private String splice(Range range, Span span) {
    StringBuilder out = new StringBuilder();
    int at = range.start();
    Edit edit = firstFrom(span.start(), span);
    while (edit != null) {
      Span group = groupFrom(edit, span);
      Range place = source.typed(group).orElseThrow();
      out.append(typed(at, place.start()));
      at = place.end();
      if (group.equals(edit.span())) {
        out.append(edit.text()).append(edit.inPlace() ? "" : directives(place));
        at = follow(edit, place, range, out);
      } else {
        out.append(' ').append(expand(group)).append(' ').append(directives(place));
      }
      edit = firstFrom(group.end(), span);
    }
    return out.append(typed(at, range.end())).toString();
  }

  /** The least typed span that holds this edit and cuts into no later one. */
  private Span groupFrom(Edit first, Span limit) {
    Span group = source.enclosingTyped(first.span());
    Edit next = firstFrom(first.span().end(), limit);
    while (next != null && next.span().start() < group.end()) {
      if (next.span().end() > group.end()) {
        group = source.enclosingTyped(new Span(group.start(), next.span().end()));
      }
      next = firstFrom(next.span().end(), limit);
    }
    return group;
  }

  private @Nullable Edit firstFrom(int token, Span limit) {
    Map.Entry<Integer, Edit> entry = edits.ceilingEntry(token);
    return entry == null || entry.getKey() >= limit.end() ? null : entry.getValue();
  }

  /** Adds the lines that follow an edit, and gives the offset at which the source goes on. */
  private int follow(Edit edit, Range place, Range limit, StringBuilder out) {
    if (edit.following().isEmpty()) {
      return place.end();
    }
    Matcher rest = ONLY_COMMENT.matcher(source.text()).region(place.end(), limit.end());
    if (!rest.lookingAt()) {
      edit.following().forEach(line -> out.append(' ').append(line));
      return place.end();
    }
    boolean opens = source.text().charAt(place.end() - 1) == '{';
    String indent = indentAt(opens ? rest.end() : place.start());
    out.append(typed(place.end(), rest.end()));
    edit.following().forEach(line -> out.append(indent).append(line).append('\n'));
    return rest.end();
  }

  private String expand(Span span) {
    List<String> parts = new ArrayList<>();
    int at = span.start();
    for (Edit edit : edits.subMap(span.start(), span.end()).values()) {
      if (at < edit.span().start()) {
        parts.add(source.expanded(new Span(at, edit.span().start())));
      }
      parts.add(edit.text());
      parts.addAll(edit.following());
      at = edit.span().end();
    }
    if (at < span.end()) {
      parts.add(source.expanded(new Span(at, span.end())));
    }
    return String.join(" ", parts);
  }

  /** The directives in a range that is replaced, which must stay for the rest to mean the same. */
  private String directives(Range range) {
    String text = source.text().substring(range.start(), range.end());
    if (text.indexOf('#') < 0) {
      return "";
    }
    Matcher found = DIRECTIVE.matcher(COMMENT.matcher(text).replaceAll(" "));
    String all = found.results().map(match -> match.group()).collect(Collectors.joining());
    return all.isEmpty() ? "" : all + "\n#line " + lineAt(range.end()) + "\n";
  }

  private String typed(int start, int end) {
    return Lines.typed(source.text().substring(start, end), lineAt(start), lineAt(end));
  }

  private int lineAt(int offset) {
    return source.positionAt(offset).line();
  }

  private String indentAt(int offset) {
    String text = source.text();
    int start = text.lastIndexOf('\n', offset - 1) + 1;
    int end = start;
    while (end < text.length() && (text.charAt(end) == ' ' || text.charAt(end) == '\t')) {
      end++;
    }
    return text.substring(start, end);
  }
}
