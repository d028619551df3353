package strclean.integer;

import org.jspecify.annotations.Nullable;

/** An integer variable. Its name is a C identifier that is unique in the whole program. */
public record Variable(String name, IntType type) {
  @Override
  public int hashCode() {
    return name.hashCode();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Variable that && name.equals(that.name) && type.equals(that.type));
  }

  @Override
  public String toString() {
    return name;
  }
}
