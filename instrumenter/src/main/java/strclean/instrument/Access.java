package strclean.instrument;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import strclean.check.CheckKind;

/**
 * One access through a pointer, whose checks are compiled as a single quick test of addresses. The
 * test implies every one of them; when it fails, the runtime works out which does not hold, if any.
 *
 * @param position the index of an element, or else the offset of the first byte
 * @param size of the element, or else the number of bytes
 * @param sides the ends of the buffer that no earlier check has compared it with
 */
record Access(
    String pointer, String buffer, boolean indexed, Num position, long size, Facts.Sides sides) {
  /** The order in which an access is checked, which is also that of the runtime's bits. */
  private static final List<CheckKind> KINDS =
      List.of(CheckKind.NULL, CheckKind.LIFETIME, CheckKind.READ_ONLY, CheckKind.BOUNDS);

  /** Whether a size or an offset is small enough that no address computed from it can wrap. */
  static boolean fits(long number) {
    return number >= 0 && number <= Integer.MAX_VALUE;
  }

  /**
   * The test, as a macro of the runtime.
   *
   * @param first the index in its file of the access's first check
   * @param kinds those of all its checks
   * @param wanted those that are to be tested
   */
  String test(int first, Set<CheckKind> kinds, Set<CheckKind> wanted) {
    List<String> parts = new ArrayList<>();
    if (wanted.contains(CheckKind.LIFETIME)) {
      String macro = wanted.contains(CheckKind.READ_ONLY) ? "IS_LIVE_AND_WRITABLE" : "IS_LIVE";
      parts.add(use(macro));
    } else if (wanted.contains(CheckKind.READ_ONLY)) {
      parts.add(use("IS_WRITABLE"));
    }
    boolean bounds = wanted.contains(CheckKind.BOUNDS);
    Long constant = position.constant();
    boolean fixed = constant != null && fits(constant);
    if (wanted.contains(CheckKind.NULL) && !(bounds && fixed && sides.below())) {
      parts.add(pointer);
    }
    if (bounds && constant != null && fixed) {
      if (sides.below()) {
        parts.add(use("STARTS_WITHIN"));
      }
      if (sides.above()) {
        parts.add(use("ENDS_WITHIN", (indexed ? constant * size : constant) + size));
      }
    } else if (bounds) {
      parts.add(use("HAS_ELEMENT", position, size));
    }
    parts.replaceAll(part -> "STRCLEAN_LIKELY(" + part + ")");
    return use("ACCESS", position, first, bits(kinds), size, String.join(" && ", parts));
  }

  private int bits(Set<CheckKind> kinds) {
    int bits = indexed ? 1 << KINDS.size() : 0;
    for (CheckKind kind : kinds) {
      bits |= 1 << KINDS.indexOf(kind);
    }
    return bits;
  }

  private String use(String macro, Object... more) {
    StringBuilder text = new StringBuilder("STRCLEAN_" + macro + "(" + pointer + ", " + buffer);
    for (Object argument : more) {
      text.append(", ").append(argument);
    }
    return text.append(')').toString();
  }
}
