package strclean.frontend.origin;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import strclean.frontend.lex.Inclusion;
import strclean.frontend.lex.Marker;
import strclean.frontend.lex.Preprocessed;
import strclean.source.Position;

/**
 * Walks the preprocessor's output in step with the typed code, and pairs their tokens. It evaluates
 * no {@code #if}: code was compiled exactly if the output has tokens on its lines.
 */
final class Aligner {
  /**
   * How the offsets of a typed file relate to what the compiler and the joined text call them.
   *
   * @param lineShift what {@code #line} adds to a line's number
   * @param offsetShift what to add to an offset to get that in the joined text
   */
  record Frame(Inclusion inclusion, String file, Lines lines, int lineShift, int offsetShift) {
    int line(int offset) {
      return lines.line(offset) + lineShift;
    }
  }

  /** The words from {@code first} up to {@code end}, and the tokens that they became. */
  private record Use(int first, int end, int from, int to) {}

  private final Preprocessed output;
  private final List<Marker> markers;
  private final Placement placement;
  private int token;
  private int marker;
  private int openArguments;

  Aligner(Preprocessed output) {
    this.output = output;
    this.markers = output.markers();
    this.placement = new Placement(output.size());
  }

  Placement placement() {
    return placement;
  }

  /** The next header that the output enters, unless a token comes first. */
  @Nullable Inclusion nextInclusion() {
    int next = afterRenumbering();
    return isPending(next) && markers.get(next).kind() == Marker.Kind.ENTER
        ? markers.get(next).inclusion()
        : null;
  }

  void enterNextInclusion() {
    marker = afterRenumbering() + 1;
  }

  /** Moves past the end of a file, and gives the headers in what was left of it. */
  List<Inclusion> leave(Inclusion inclusion) {
    List<Inclusion> passed = new ArrayList<>();
    while (marker < markers.size()) {
      Marker next = markers.get(marker++);
      token = next.at();
      if (next.kind() == Marker.Kind.ENTER) {
        passed.add(next.inclusion());
      } else if (next.kind() == Marker.Kind.LEAVE && next.inclusion().equals(inclusion)) {
        break;
      }
    }
    return passed;
  }

  /** The line markers that stand before the next token or header. */
  List<Marker> renumberings() {
    return markers.subList(marker, afterRenumbering());
  }

  void skipMarkers(int count) {
    marker += count;
  }

  private int afterRenumbering() {
    int next = marker;
    while (isPending(next) && markers.get(next).kind() == Marker.Kind.RENUMBER) {
      next++;
    }
    return next;
  }

  private boolean isPending(int index) {
    return index < markers.size() && markers.get(index).at() <= token;
  }

  /** Pairs the code with the next tokens, a line at a time, if those come from it. */
  void align(List<Passage.Word> words, Frame frame) {
    int lastLine = frame.line(words.get(words.size() - 1).end() - 1);
    int next = openArguments > 0 ? skipLines(words, 0, frame) : 0;
    while (next < words.size() && nextIsOn(frame, frame.line(words.get(next).start()), lastLine)) {
      next = alignLine(words, next, frame);
    }
  }

  private boolean nextIsOn(Frame frame, int firstLine, int lastLine) {
    if (token >= output.size() || isPending(afterRenumbering())) {
      return false;
    }
    Position position = output.line(token);
    return output.inclusion(token).equals(frame.inclusion())
        && position.file().equals(frame.file())
        && position.line() >= firstLine
        && position.line() <= lastLine;
  }

  private int alignLine(List<Passage.Word> words, int first, Frame frame) {
    Expander expander = new Expander(output.macros(), token, words, first);
    List<Use> uses = new ArrayList<>();
    int to = token;
    do {
      int word = expander.next();
      List<String> expected = expander.expandOne();
      if (expander.isUnclosed() || !matches(expected, to)) {
        return skipLines(words, first, frame);
      }
      uses.add(new Use(word, expander.next(), to, to + expected.size()));
      to += expected.size();
    } while (expander.next() < words.size() && !words.get(expander.next()).startsLine());
    for (Use use : uses) {
      place(use, words, frame, Placement.TOP);
      if (words.get(use.first()).text().equals("assert") && use.end() - use.first() > 3) {
        placeCondition(use, words.subList(use.first() + 2, use.end() - 1), frame);
      }
    }
    advanceTo(to);
    return expander.next();
  }

  /** Places the last copy of an assertion's condition, which is the one that is evaluated. */
  private void placeCondition(Use assertion, List<Passage.Word> words, Frame frame) {
    Expander expander = new Expander(output.macros(), token, words, 0);
    List<String> expected = new ArrayList<>(List.of("("));
    List<Use> uses = new ArrayList<>();
    while (expander.next() < words.size()) {
      int word = expander.next();
      int from = expected.size();
      expected.addAll(expander.expandOne());
      uses.add(new Use(word, expander.next(), from, expected.size()));
    }
    expected.add(")");
    int open = assertion.to() - expected.size();
    while (open > assertion.from() && !(opensCondition(open) && matches(expected, open))) {
      open--;
    }
    if (open > assertion.from()) {
      for (Use use : uses) {
        Use moved = new Use(use.first(), use.end(), open + use.from(), open + use.to());
        place(moved, words, frame, assertion.from() + 1);
      }
    }
  }

  /** Tells the condition in {@code assert(0)} from the {@code (void) (0)} that may follow it. */
  private boolean opensCondition(int open) {
    String before = output.text(open - 1);
    return before.equals("if") || before.equals("(") || before.equals("!");
  }

  /**
   * Passes over lines whose expansion was not predicted, up to one that starts outside all
   * parentheses. They count as one use, unless a directive cuts through them.
   */
  private int skipLines(List<Passage.Word> words, int first, Frame frame) {
    boolean whole = openArguments == 0;
    int end = first;
    do {
      openArguments = Math.max(0, openArguments + Expander.nesting(words.get(end++).text()));
    } while (end < words.size() && (openArguments > 0 || !startsAfresh(words.get(end))));
    int from = token;
    int firstLine = frame.line(words.get(first).start());
    int lastLine = frame.line(words.get(end - 1).end() - 1);
    while (nextIsOn(frame, firstLine, lastLine)) {
      advanceTo(token + 1);
    }
    if (whole && openArguments == 0) {
      place(new Use(first, end, from, token), words, frame, Placement.TOP);
    }
    return end;
  }

  private static boolean startsAfresh(Passage.Word word) {
    return word.startsLine() && !word.text().equals("(");
  }

  private boolean matches(List<String> expected, int from) {
    for (int i = 0; i < expected.size(); i++) {
      String text = expected.get(i);
      if (!text.equals(output.text(from + i)) && !text.equals(Expander.ANY)) {
        return false;
      }
    }
    return from + expected.size() <= output.size();
  }

  private void place(Use use, List<Passage.Word> words, Frame frame, int level) {
    int start = words.get(use.first()).start() + frame.offsetShift();
    int end = words.get(use.end() - 1).end() + frame.offsetShift();
    placement.place(use.from(), use.to(), start, end, level);
  }

  private void advanceTo(int next) {
    token = next;
    while (marker < markers.size()
        && markers.get(marker).at() < token
        && markers.get(marker).kind() == Marker.Kind.RENUMBER) {
      marker++;
    }
  }
}
