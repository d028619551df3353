package strclean.instrument;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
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
    String pointer,
    String buffer,
    boolean indexed,
    Num position,
    long size,
    Facts.Sides sides,
    Plan plan) {

  /** How the bounds are tested. */
  enum Way {
    BY_ADDRESS,
    /**
     * The same, in a buffer that may not be the pointer's. If so it has none, and passes anyway.
     */
    UNVERIFIED,
    /** In a buffer whose size the compiler may know. */
    BY_SIZE,
    /** By the room, which the pointer then remembers. */
    MEASURING,
    /** By the room that an earlier test has measured. */
    MEASURED,
    /** By the room, which only a loop's first round measures. */
    STEADY,
    /** For a pointer that a loop moves, by the end that its first round finds. */
    MOVING,
    /** The same where it never moves back, and so cannot pass the start. */
    ONWARD;

    boolean isForLoops() {
      return compareTo(STEADY) >= 0;
    }
  }

  /**
   * @param implied the kinds of check that are sure to hold
   * @param remembersLife whether a buffer lives if its pointer remembers anything of it
   */
  record Plan(Way way, Set<CheckKind> implied, boolean remembersLife) {}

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
   * @param omits whether the file leaves out other tests, on which this one then cannot build
   * @param mark what records that the checks were reached
   */
  String test(int first, Set<CheckKind> kinds, Set<CheckKind> wanted, boolean omits, String mark) {
    Set<CheckKind> open = EnumSet.copyOf(wanted);
    open.removeAll(plan.implied());
    Way way = plan.way();
    if (!open.contains(CheckKind.BOUNDS) || (omits && !way.isForLoops() && way != Way.BY_SIZE)) {
      way = Way.BY_ADDRESS;
    }
    String macro = plan.way() == Way.UNVERIFIED ? "ACCESS_AT" : "ACCESS";
    String test = use(macro, position, first, bits(kinds), size, all(parts(way, open)));
    return way.isForLoops()
        ? "STRCLEAN_IN_LOOP(%s, %s, %s)".formatted(all(remembered(way, open)), test, mark)
        : "(%s, %s)".formatted(test, mark);
  }

  private static String all(List<String> parts) {
    return parts.isEmpty()
        ? "1"
        : parts.stream()
            .map(part -> "STRCLEAN_LIKELY(" + part + ")")
            .collect(Collectors.joining(" && "));
  }

  private List<String> state(boolean life, boolean write) {
    if (life) {
      return List.of(use(write ? "IS_LIVE_AND_WRITABLE" : "IS_LIVE"));
    }
    return write ? List.of(use("IS_WRITABLE")) : List.of();
  }

  private List<String> parts(Way way, Set<CheckKind> open) {
    List<String> parts =
        new ArrayList<>(
            state(open.contains(CheckKind.LIFETIME), open.contains(CheckKind.READ_ONLY)));
    switch (way) {
      case MEASURING -> {
        return List.of(use("MEASURES", all(parts), reach()));
      }
      case MEASURED -> parts.add(use("HAS_ROOM", reach()));
      case STEADY ->
          parts.add(isFixed() ? use("KEEPS_ROOM", reach()) : use("KEEPS_ROOM_AT", position, size));
      case MOVING, ONWARD -> parts.add(use("KEEPS_END", reach()));
      default -> parts.addAll(addresses(way, open));
    }
    return parts;
  }

  /** The test by what an earlier round of the loop has kept. */
  private List<String> remembered(Way way, Set<CheckKind> open) {
    boolean life = open.contains(CheckKind.LIFETIME) && !plan.remembersLife();
    List<String> parts = new ArrayList<>(state(life, open.contains(CheckKind.READ_ONLY)));
    if (way == Way.MOVING) {
      parts.add(use("STARTS_WITHIN"));
    }
    if (way != Way.STEADY) {
      parts.add(use("KEPT_END", reach()));
    } else {
      parts.add(isFixed() ? use("KEPT_ROOM", reach()) : use("KEPT_ROOM_AT", position, size));
    }
    return parts;
  }

  private List<String> addresses(Way way, Set<CheckKind> open) {
    boolean bounds = open.contains(CheckKind.BOUNDS);
    List<String> parts = new ArrayList<>();
    if (open.contains(CheckKind.NULL) && !(bounds && isFixed() && sides.below())) {
      parts.add(pointer);
    }
    if (bounds && isFixed() && way == Way.BY_SIZE) {
      parts.add(use("STARTS_WITHIN"));
      parts.add("STRCLEAN_ALLOC(%s, %s) >= %s".formatted(pointer, buffer, reach()));
    } else if (bounds && isFixed()) {
      if (sides.below()) {
        parts.add(use("STARTS_WITHIN"));
      }
      if (sides.above()) {
        parts.add(use("ENDS_WITHIN", reach()));
      }
    } else if (bounds) {
      parts.add(use(way == Way.BY_SIZE ? "HAS_SIZE_FOR" : "HAS_ELEMENT", position, size));
    }
    return parts;
  }

  private boolean isFixed() {
    return isFixed(position);
  }

  static boolean isFixed(Num position) {
    Long constant = position.constant();
    return constant != null && fits(constant);
  }

  /** How many bytes from the pointer on a fixed access needs. */
  private long reach() {
    long at = Objects.requireNonNull(position.constant());
    return (indexed ? at * size : at) + size;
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
