package strclean.instrument;

import java.util.List;
import strclean.instrument.Kept.Measure;

/**
 * An array in the struct of a pointer that a loop does not move. While that pointer keeps room for
 * the whole array, an index need only be below the array's count.
 *
 * @param pointer to the struct
 * @param reach the bytes from there to the end of the array
 */
record MemberArray(String pointer, String buffer, Kept kept, long reach, long count) {
  List<String> remembered(Num index) {
    return List.of(
        "STRCLEAN_KEPT_ROOM(%s, %s, %s)".formatted(pointer, buffer, reach),
        "STRCLEAN_IS_BELOW(%s, %s)".formatted(index, count));
  }

  /** Keeps the room once an element has passed its test, and holds. */
  String keep() {
    return "!STRCLEAN_STARTS_WITHIN(%s, %s) || %s"
        .formatted(pointer, buffer, kept.keep(Measure.ROOM, pointer, buffer));
  }
}
