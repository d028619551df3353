package strclean.instrument;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import strclean.check.CheckKind;
import strclean.instrument.Kept.Measure;

/**
 * One access through a pointer, whose checks are compiled as a single quick test of addresses. The
 * test implies every one of them; when it fails, the runtime works out which does not hold, if any.
 */
record Access(String pointer, String buffer, Bytes bytes, Plan plan) {

  /**
   * Those that are accessed.
   *
   * @param position the index of an element, or else the offset of the first byte
   * @param size of the element, or else the number of bytes
   * @param sides the ends of the buffer that no earlier check has compared them with
   */
  record Bytes(boolean indexed, Num position, long size, Facts.Sides sides) {
    boolean areFixed() {
      Long constant = position.constant();
      return constant != null && fits(constant);
    }

    boolean areOpen() {
      return size > 0 && (sides.below() || sides.above());
    }

    /** How many from the pointer on a fixed access needs. */
    long reach() {
      long at = Objects.requireNonNull(position.constant());
      return (indexed ? at * size : at) + size;
    }
  }

  /** How the bounds are tested. */
  enum Way {
    BY_ADDRESS(null),
    /**
     * The same, in a buffer that may not be the pointer's. If so it has none, and passes anyway.
     */
    UNVERIFIED(null),
    /** In a buffer whose size the compiler may know. */
    BY_SIZE(null),
    /** By the room, which the pointer then remembers. */
    MEASURING(null),
    /** By the room that an earlier test has measured. */
    MEASURED(null),
    /** At a fixed place from a pointer that a loop does not move. */
    STEADY(Measure.ROOM),
    /** At an index from such a pointer. */
    COUNTED(Measure.COUNT),
    /** At a fixed place from a pointer that a loop moves. */
    MOVING(Measure.END),
    /** The same where it never moves back, and so cannot pass the start. */
    ONWARD(Measure.END),
    /** At an index that may well be negative, or from a pointer that moves. */
    ANYWHERE(Measure.SPAN);

    /** What a loop's later rounds test by. */
    final @Nullable Measure kept;

    Way(@Nullable Measure kept) {
      this.kept = kept;
    }
  }

  /**
   * @param implied the kinds of check that are sure to hold
   * @param remembersLife whether a buffer lives if its pointer remembers anything of it
   * @param member the array that the pointer stands for, if later rounds can test by that
   */
  record Plan(
      Way way,
      Set<CheckKind> implied,
      Kept kept,
      boolean remembersLife,
      @Nullable MemberArray member) {
    Plan(Way way, Set<CheckKind> implied) {
      this(way, implied, new Kept(), false, null);
    }
  }

  /** The order in which an access is checked, which is also that of the runtime's bits. */
  private static final List<CheckKind> KINDS =
      List.of(CheckKind.NULL, CheckKind.LIFETIME, CheckKind.READ_ONLY, CheckKind.BOUNDS);

  /** Whether a size or an offset is small enough that no address computed from it can wrap. */
  static boolean fits(long number) {
    return number >= 0 && number <= Integer.MAX_VALUE;
  }

  /** What later tests build on, which is needed even if this one is left out. */
  List<String> preparation(Set<CheckKind> wanted) {
    if (plan.way() != Way.MEASURING) {
      return List.of();
    }
    List<String> steps = new ArrayList<>(plan.kept().forget(buffer));
    if (!wanted.contains(CheckKind.BOUNDS)) {
      steps.add("(void)(" + all(measuring(List.of())) + ")");
    }
    return steps;
  }

  /**
   * The test, as a macro of the runtime.
   *
   * @param first the index in its file of the access's first check
   * @param kinds those of all its checks
   * @param wanted those that are to be tested
   * @param mark what records that the checks were reached
   */
  String test(int first, Set<CheckKind> kinds, Set<CheckKind> wanted, String mark) {
    Set<CheckKind> open = EnumSet.copyOf(wanted);
    open.removeAll(plan.implied());
    Way way = open.contains(CheckKind.BOUNDS) ? plan.way() : Way.BY_ADDRESS;
    String macro = plan.way() == Way.UNVERIFIED ? "ACCESS_AT" : "ACCESS";
    String passes = all(parts(way, open));
    String test = use(macro, bytes.position(), first, bits(kinds), bytes.size(), passes);
    return way.kept != null || (plan.member() != null && open.contains(CheckKind.BOUNDS))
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

  private List<String> state(Set<CheckKind> open) {
    boolean write = open.contains(CheckKind.READ_ONLY);
    if (open.contains(CheckKind.LIFETIME)) {
      return List.of(use(write ? "IS_LIVE_AND_WRITABLE" : "IS_LIVE"));
    }
    return write ? List.of(use("IS_WRITABLE")) : List.of();
  }

  private List<String> parts(Way way, Set<CheckKind> open) {
    List<String> parts = new ArrayList<>(state(open));
    switch (way) {
      case MEASURING -> {
        return measuring(parts);
      }
      case MEASURED -> parts.add(use("HAS_ROOM", bytes.reach()));
      case STEADY, MOVING, ONWARD ->
          parts.addAll(List.of(use("STARTS_WITHIN"), use("ENDS_WITHIN", bytes.reach())));
      case COUNTED, ANYWHERE -> parts.addAll(List.of(pointer, element("HAS_ELEMENT")));
      default -> parts.addAll(addresses(way, open));
    }
    if (way.kept != null) {
      parts.add(plan.kept().keep(way.kept, pointer, buffer));
    } else if (plan.member() != null && open.contains(CheckKind.BOUNDS)) {
      parts.add(plan.member().keep());
    }
    return parts;
  }

  private List<String> measuring(List<String> state) {
    List<String> parts = new ArrayList<>(List.of(use("MEASURES", all(state), bytes.reach())));
    parts.addAll(plan.kept().keepAll(pointer, buffer));
    return parts;
  }

  /** The test by what an earlier one has kept. */
  private List<String> remembered(Way way, Set<CheckKind> open) {
    List<String> parts = new ArrayList<>();
    if (open.contains(CheckKind.LIFETIME) && !plan.remembersLife()) {
      parts.add(use("IS_LIVE"));
    }
    if (plan.member() != null) {
      parts.addAll(plan.member().remembered(bytes.position()));
      return parts;
    } else if (way == Way.MOVING) {
      parts.add(use("STARTS_WITHIN"));
    }
    String macro = "KEPT_" + way.kept;
    parts.add(bytes.areFixed() ? use(macro, bytes.reach()) : element(macro));
    return parts;
  }

  private List<String> addresses(Way way, Set<CheckKind> open) {
    boolean bounds = open.contains(CheckKind.BOUNDS);
    boolean fixed = bounds && bytes.areFixed();
    List<String> parts = new ArrayList<>();
    if (open.contains(CheckKind.NULL) && !(fixed && bytes.sides().below())) {
      parts.add(pointer);
    }
    if (fixed && way == Way.BY_SIZE) {
      parts.add(use("STARTS_WITHIN"));
      parts.add("STRCLEAN_ALLOC(%s, %s) >= %s".formatted(pointer, buffer, bytes.reach()));
    } else if (fixed) {
      if (bytes.sides().below()) {
        parts.add(use("STARTS_WITHIN"));
      }
      if (bytes.sides().above()) {
        parts.add(use("ENDS_WITHIN", bytes.reach()));
      }
    } else if (bounds) {
      parts.add(element(way == Way.BY_SIZE ? "HAS_SIZE_FOR" : "HAS_ELEMENT"));
    }
    return parts;
  }

  private int bits(Set<CheckKind> kinds) {
    int bits = bytes.indexed() ? 1 << KINDS.size() : 0;
    for (CheckKind kind : kinds) {
      bits |= 1 << KINDS.indexOf(kind);
    }
    return bits;
  }

  private String element(String macro) {
    return use(macro, bytes.position(), bytes.size());
  }

  private String use(String macro, Object... more) {
    StringBuilder text = new StringBuilder("STRCLEAN_" + macro + "(" + pointer + ", " + buffer);
    for (Object argument : more) {
      text.append(", ").append(argument);
    }
    return text.append(')').toString();
  }
}
