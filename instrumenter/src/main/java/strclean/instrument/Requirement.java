package strclean.instrument;

import java.util.List;
import java.util.Map;
import strclean.check.CheckKind;
import strclean.models.Effect;

/**
 * The check of what no need can state, such as a pointer that a library function finds in memory.
 * The extractor takes its condition from the model's {@code require}, and the runtime has a test of
 * its own.
 *
 * @param test the runtime's macro; empty if it has none
 * @param arguments those of the call that the macro takes
 */
record Requirement(CheckKind kind, String message, String test, List<Integer> arguments) {
  private static final Requirement LINE =
      new Requirement(
          CheckKind.CAPACITY,
          "gets a line that is not a live heap block of the stated size",
          "HOLDS_LINE",
          List.of(0, 1));
  private static final Requirement OTHER =
      new Requirement(
          CheckKind.CAPACITY,
          "gets, or finds in memory, a value that is not fit for its use",
          "",
          List.of());
  private static final Map<String, Requirement> OF_LIBRARY =
      Map.of(
          "strtok",
          new Requirement(
              CheckKind.LIFETIME,
              "goes on in a string that is freed or out of scope",
              "CAN_GO_ON",
              List.of(0)),
          "strtok_r",
          new Requirement(
              CheckKind.LIFETIME,
              "goes on in a string that is freed, constant or unterminated",
              "CAN_GO_ON_AT",
              List.of(0, 2)),
          "strsep",
          new Requirement(
              CheckKind.TERMINATOR,
              "splits a string that is freed, constant or unterminated",
              "CAN_SPLIT",
              List.of(0)),
          "getline",
          LINE,
          "getdelim",
          LINE,
          "__builtin_unreachable",
          new Requirement(CheckKind.ASSERT, "is reached", "NEVER", List.of()));

  /** Adds the call's last check, if its model requires anything. */
  static void check(Context c, LibraryCall call) {
    if (call.model.effects().stream()
        .flatMap(Effect::parts)
        .anyMatch(
            effect -> effect instanceof Effect.Do action && action.action().equals("require"))) {
      (call.isBuiltIn() ? OF_LIBRARY.getOrDefault(call.model.name(), OTHER) : OTHER).add(c, call);
    }
  }

  private void add(Context c, LibraryCall call) {
    String tested =
        test.isEmpty() ? "1" : c.names.call(test, arguments.stream().map(call::code).toArray());
    Num holds = Num.named(c.names.call("REQUIRED", tested));
    c.checks.add(kind, call.call.span(), holds, null, call.model.name() + " " + message);
  }
}
