package strclean.instrument;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import strclean.check.CheckKind;
import strclean.check.CheckSite;
import strclean.source.Position;

/** The checks of one file, and the places where its buffers come from. */
final class Sites {
  /** The parameter of a check's macro that is its condition as the instrumented C gives it. */
  static final String OWN_CONDITION = "holds_";

  /** A check, with what the generated header holds for it. */
  static final class Site {
    final CheckSite check;
    final String buffer;
    final List<Num> values;

    /** What audit mode does once the check has passed. */
    final List<String> audits = new ArrayList<>();

    /** Whether it records that it was reached; if not, the next check is sure to run after it. */
    boolean marks = true;

    /** The access whose checks start with this one, and how many they are. */
    @Nullable Access access;

    int groupSize = 1;

    /** What a proof must show beside its condition. */
    @Nullable Num alsoToProve;

    /** What is compiled for its condition. */
    String quickTest = OWN_CONDITION;

    private Site(CheckSite check, String buffer, List<Num> values) {
      this.check = check;
      this.buffer = buffer;
      this.values = values;
    }

    /** The id, for C text. */
    String number() {
      return InstrumentedUnit.marked(check.id());
    }
  }

  private final List<Site> sites = new ArrayList<>();
  private final Map<String, Integer> origins = new LinkedHashMap<>();
  private @Nullable Site previous;

  Site add(
      CheckKind kind,
      Position at,
      String function,
      String message,
      String buffer,
      List<Num> values) {
    if (previous != null) {
      previous.marks = false;
    }
    CheckSite check = new CheckSite(sites.size() + 1, kind, at, function, message);
    previous = new Site(check, buffer, values);
    sites.add(previous);
    return previous;
  }

  /** Notes that the checks from this index on are those of one access. */
  void group(int first, Access access) {
    if (first < sites.size()) {
      sites.get(first).access = access;
      sites.get(first).groupSize = sites.size() - first;
    }
  }

  /** The check just before this point, if every run that gets here has just passed it. */
  Optional<Site> previous() {
    return Optional.ofNullable(previous);
  }

  /** Notes that control may leave or join before the next check. */
  void branch() {
    previous = null;
  }

  /** The number, from 1, of a sentence that says where a buffer comes from. */
  int origin(String what, Position at) {
    return origins.computeIfAbsent(
        what + " at " + at.file() + ":" + at.line(), key -> origins.size() + 1);
  }

  List<String> origins() {
    return List.copyOf(origins.keySet());
  }

  List<Site> all() {
    return Collections.unmodifiableList(sites);
  }

  void keepFirst(int count) {
    sites.subList(count, sites.size()).clear();
    if (count > 0) {
      sites.get(count - 1).marks = true;
    }
    branch();
  }
}
