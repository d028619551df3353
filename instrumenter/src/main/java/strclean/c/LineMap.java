package strclean.c;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import strclean.source.Position;

/**
 * The source map of a file whose text is gone: it knows lines only, which is all that the extractor
 * asks for.
 *
 * @param starts the first token of each stretch, ascending from 0
 */
public record LineMap(List<Integer> starts, List<Stretch> stretches) implements SourceMap {
  /** Tokens in a row that come from one line. */
  public record Stretch(Position line, boolean inSystemHeader) {}

  @Override
  public Position line(Span span) {
    return stretch(span).line();
  }

  @Override
  public Position position(Span span) {
    return line(span);
  }

  @Override
  public boolean inSystemHeader(Span span) {
    return stretch(span).inSystemHeader();
  }

  private Stretch stretch(Span span) {
    int found = Collections.binarySearch(starts, span.start());
    return stretches.get(found >= 0 ? found : Math.max(0, -found - 2));
  }

  @Override
  public LineMap lines() {
    return this;
  }

  @Override
  public String text() {
    return "";
  }

  @Override
  public Optional<Range> typed(Span span) {
    return Optional.empty();
  }

  @Override
  public Span enclosingTyped(Span span) {
    return span;
  }

  @Override
  public String expanded(Span span) {
    return "";
  }

  @Override
  public Position positionAt(int offset) {
    return stretches.get(0).line();
  }

  @Override
  public boolean uses(String name) {
    return true;
  }
}
