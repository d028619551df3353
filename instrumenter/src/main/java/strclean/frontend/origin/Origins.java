package strclean.frontend.origin;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import strclean.c.LineMap;
import strclean.c.SourceMap;
import strclean.c.Span;
import strclean.frontend.lex.Preprocessed;
import strclean.source.Position;

/** The source map of one file. The typed text is read and aligned when it is first needed. */
public final class Origins implements SourceMap {
  private final Preprocessed output;
  private final String mainSource;
  private final Headers headers;
  private @Nullable JoinedText joined;
  private @Nullable Set<String> spellings;

  public Origins(Preprocessed output, String mainSource, Headers headers) {
    this.output = output;
    this.mainSource = mainSource;
    this.headers = headers;
  }

  @Override
  public String text() {
    return joined().text();
  }

  @Override
  public Optional<Range> typed(Span span) {
    Placement placement = joined().placement();
    int last = span.end() - 1;
    return span.start() <= last && fits(span.start(), last, placement.level(span.start()))
        ? Optional.of(new Range(placement.start(span.start()), placement.end(last)))
        : Optional.empty();
  }

  @Override
  public Span enclosingTyped(Span span) {
    int level = joined().placement().level(span.start());
    Span around = widened(span, level);
    return typed(around).isPresent() ? around : widened(span, Placement.TOP);
  }

  private Span widened(Span span, int level) {
    Placement placement = joined().placement();
    int first = span.start();
    int last = Math.max(first, span.end() - 1);
    while (first > 0 && !isEdge(placement.start(first), first, level)) {
      first--;
    }
    while (last < output.size() - 1 && !isEdge(placement.end(last), last, level)) {
      last++;
    }
    return new Span(first, last + 1);
  }

  /** Whether widening stops at the token: it is placed, or outside the argument being searched. */
  private boolean isEdge(int offset, int token, int level) {
    return joined().placement().level(token) == level
        ? offset != Placement.UNKNOWN
        : level != Placement.TOP;
  }

  private boolean fits(int first, int last, int level) {
    Placement placement = joined().placement();
    return placement.start(first) != Placement.UNKNOWN
        && placement.end(last) != Placement.UNKNOWN
        && placement.level(last) == level;
  }

  @Override
  public String expanded(Span span) {
    return new Respelling(output).of(span);
  }

  @Override
  public Position position(Span span) {
    int use = span.start() < output.size() ? joined().placement().use(span.start()) : -1;
    return use < 0 ? line(span) : positionAt(use);
  }

  @Override
  public Position line(Span span) {
    return output.line(span.start());
  }

  @Override
  public Position positionAt(int offset) {
    return joined().positionAt(offset);
  }

  @Override
  public boolean inSystemHeader(Span span) {
    return output.inclusion(span.start()).isSystem();
  }

  @Override
  public synchronized boolean uses(String name) {
    if (spellings == null) {
      spellings = new HashSet<>();
      for (int token = 0; token < output.size(); token++) {
        spellings.add(output.text(token));
      }
    }
    return spellings.contains(name) || output.macros().everDefines(name);
  }

  @Override
  public LineMap lines() {
    List<Integer> starts = new ArrayList<>();
    List<LineMap.Stretch> stretches = new ArrayList<>();
    for (int token = 0; token <= output.size(); token++) {
      var stretch = new LineMap.Stretch(output.line(token), output.inclusion(token).isSystem());
      if (token == 0 || !continues(stretches.get(stretches.size() - 1), stretch)) {
        starts.add(token);
        stretches.add(stretch);
      }
    }
    return new LineMap(starts, stretches);
  }

  /** No code of a system header is followed, so its lines need not be told apart. */
  private static boolean continues(LineMap.Stretch last, LineMap.Stretch next) {
    return last.inSystemHeader() ? next.inSystemHeader() : last.equals(next);
  }

  private synchronized JoinedText joined() {
    if (joined == null) {
      joined = new Joiner(output, headers).join(mainSource);
    }
    return joined;
  }
}
