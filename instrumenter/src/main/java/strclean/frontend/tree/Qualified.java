package strclean.frontend.tree;

import strclean.c.Qualifiers;
import strclean.c.Type;

/**
 * A type as a declaration gives it.
 *
 * @param alignment what an attribute on a typedef set; 0 for the type's own
 */
record Qualified(Type type, Qualifiers qualifiers, long alignment) {
  static Qualified plain(Type type) {
    return new Qualified(type, Qualifiers.NONE, 0);
  }

  Qualified withType(Type other) {
    return new Qualified(other, qualifiers, alignment);
  }

  Qualified with(Qualifiers more) {
    return new Qualified(type, qualifiers.with(more), alignment);
  }
}
