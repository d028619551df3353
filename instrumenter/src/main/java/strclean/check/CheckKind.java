package strclean.check;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The ways in which an operation can be unclean. */
public enum CheckKind {
  BOUNDS,
  ARITHMETIC,
  TERMINATOR,
  CAPACITY,
  OVERLAP,
  NULL,
  LIFETIME,
  READ_ONLY,
  ASSERT;

  /** The name in result files. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public static Optional<CheckKind> labelled(String label) {
    return Arrays.stream(values()).filter(kind -> kind.label().equals(label)).findFirst();
  }
}
