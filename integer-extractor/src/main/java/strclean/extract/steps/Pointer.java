package strclean.extract.steps;

/** A pointer that is kept in no memory: a variable whose address is not taken, or a temporary. */
public final class Pointer {
  private final String name;
  private final Names.Role role;

  public Pointer(String name, Names.Role role) {
    this.name = name;
    this.role = role;
  }

  public String name() {
    return name;
  }

  public Names.Role role() {
    return role;
  }

  @Override
  public String toString() {
    return name;
  }
}
