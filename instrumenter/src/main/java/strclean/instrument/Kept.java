package strclean.instrument;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * What one pointer variable keeps for the tests in loops. It is complete once its function is
 * instrumented, and the header is written after that.
 */
final class Kept {
  /** The runtime has a variable for each, and the macros that set and test it. */
  enum Measure {
    /** The bytes from the pointer on. */
    ROOM,
    /** The elements from the pointer on. */
    COUNT,
    /** The end of the buffer. */
    END,
    /** How many addresses in the buffer an element can have. */
    SPAN
  }

  private final Set<Measure> measures = EnumSet.noneOf(Measure.class);
  private long elementSize;
  private boolean onlyIfWritable;

  /** Notes an access that tests by the measure, and that takes it to show a writable buffer. */
  void serve(Measure measure, long size, boolean writes) {
    measures.add(measure);
    onlyIfWritable |= writes;
    if (measure == Measure.COUNT || measure == Measure.SPAN) {
      elementSize = size;
    }
  }

  /** Forgets all that is kept. */
  List<String> forget(String buffer) {
    return measures.isEmpty() ? List.of() : List.of("STRCLEAN_FORGET(" + buffer + ")");
  }

  /** Keeps every measure of a pointer that is within its buffer, and holds. */
  List<String> keepAll(String pointer, String buffer) {
    return measures.stream().map(measure -> keep(measure, pointer, buffer)).toList();
  }

  String keep(Measure measure, String pointer, String buffer) {
    String wanted =
        onlyIfWritable ? "STRCLEAN_IS_WRITABLE(%s, %s)".formatted(pointer, buffer) : "1";
    return "STRCLEAN_KEEP_%s(%s, %s, %s, %s)"
        .formatted(measure, pointer, buffer, elementSize, wanted);
  }
}
