package strclean.frontend.origin;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import strclean.source.Position;

/** A file's text with its own headers in place, and what its lines are called. */
final class JoinedText {
  private final String text;
  private final Lines lines;
  private final NavigableMap<Integer, Position> numbering;
  private final Placement placement;

  /** The numbering holds the offset and the position of each line that follows a {@code #line}. */
  JoinedText(String text, NavigableMap<Integer, Position> numbering, Placement placement) {
    this.text = text;
    this.lines = new Lines(text);
    this.numbering = numbering;
    this.placement = placement;
  }

  String text() {
    return text;
  }

  Placement placement() {
    return placement;
  }

  Position positionAt(int offset) {
    Map.Entry<Integer, Position> anchor = numbering.floorEntry(offset);
    if (anchor == null) {
      return Objects.requireNonNull(numbering.firstEntry()).getValue();
    }
    int line = anchor.getValue().line() + lines.line(offset) - lines.line(anchor.getKey());
    return new Position(anchor.getValue().file(), line, lines.column(offset));
  }
}
