package strclean.c;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A variable or function. All declarations of one thing in one file share one symbol, which is
 * equal only to itself.
 */
public final class Symbol {
  public enum Storage {
    /** A parameter or a local that is not static. */
    AUTOMATIC,
    /** Declared {@code static}, in a function or outside. */
    STATIC,
    /** The same thing in every file. */
    EXTERNAL
  }

  /**
   * The attribute of a function whose body here is for inlining, and is not what the linker gets.
   */
  public static final String INLINE_ONLY = "inline only";

  /** The attribute of what an assembler label or a pragma gives another name for the linker. */
  public static final String RENAMED = "renamed for the linker";

  /** The attribute of what a system header or another symbol's alias names. */
  public static final String NAMED_UNSEEN = "named outside the tree";

  /** The attribute of each function if the target is Linux, with the numbers that x86 has. */
  public static final String ON_COMMON_LINUX = "on common Linux";

  private final String name;
  private final Storage storage;
  private final Qualifiers qualifiers;
  private final Span span;
  private final Set<String> attributes = new HashSet<>();
  private final List<Claim> claims = new ArrayList<>();
  private Type type;

  public Symbol(String name, Type type, Qualifiers qualifiers, Storage storage, Span span) {
    this.name = name;
    this.type = type;
    this.qualifiers = qualifiers;
    this.storage = storage;
    this.span = span;
  }

  public String name() {
    return name;
  }

  /** The most complete type that any declaration gave. */
  public Type type() {
    return type;
  }

  public Qualifiers qualifiers() {
    return qualifiers;
  }

  public Storage storage() {
    return storage;
  }

  /** The name in the first declaration. */
  public Span span() {
    return span;
  }

  /**
   * Whether a declaration has this GNU attribute, named without underscores, or one of the
   * specifiers "register", "inline", "noreturn" and "thread_local".
   */
  public boolean has(String attribute) {
    return attributes.contains(attribute);
  }

  /** What the declarations of a function say of its arguments and result. */
  public List<Claim> claims() {
    return Collections.unmodifiableList(claims);
  }

  public void addClaims(List<Claim> more) {
    claims.addAll(more);
  }

  public void completeType(Type complete) {
    type = complete;
  }

  public void addAttribute(String attribute) {
    attributes.add(attribute);
  }

  @Override
  public String toString() {
    return name;
  }
}
