package strclean.extract.steps;

import strclean.c.Struct;
import strclean.c.Type;

/** Names the places inside a variable as its source does. */
final class MemberNames {
  private MemberNames() {}

  /**
   * What to put after a variable's name for some of its bytes, as in {@code _at_head_next}.
   *
   * @param every whether they stand for the same bytes of every element of an array
   */
  static String suffix(Type type, long offset, long width, boolean every) {
    String path = at(type, offset, width, every);
    // The bare path would be the name of the instrumenter's temporary for that member.
    return path.startsWith("_at") ? path : "_at" + path;
  }

  private static String at(Type type, long offset, long width, boolean every) {
    if (type instanceof Struct struct) {
      for (Struct.Member member : struct.members()) {
        long within = offset - member.offset();
        if (within >= 0 && within + width <= member.type().size()) {
          String name = member.name().isEmpty() ? "" : "_" + member.name();
          return name + at(member.type(), within, width, every);
        }
      }
    } else if (type instanceof Type.Array array && width <= array.element().size()) {
      long size = array.element().size();
      return (every ? "_each" : "_" + offset / size)
          + at(array.element(), offset % size, width, every);
    }
    return offset == 0 && width == type.size() ? "" : "_at" + offset;
  }
}
