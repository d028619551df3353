package strclean.frontend.tree;

import java.util.ArrayList;
import java.util.List;
import strclean.c.Struct;

/** Places the members of one struct or union, by the System V rules that gcc and clang follow. */
final class Layout {
  private final Machine machine;
  private final Struct struct;
  private final Attributes attributes;
  private final long limit;
  private final List<Struct.Member> members = new ArrayList<>();
  private long bits;
  private long largest;
  private long alignment = 1;

  /** The limit is that of {@code #pragma pack}, or 0. */
  Layout(Machine machine, Struct struct, Attributes attributes, long limit) {
    this.machine = machine;
    this.struct = struct;
    this.attributes = attributes;
    this.limit = limit;
  }

  void add(String name, Qualified type, Attributes own) {
    long natural = isPacked(own) ? 1 : machine.alignment(type);
    long wanted = limited(Math.max(natural, own.alignment()));
    alignment = Math.max(alignment, wanted);
    bits = struct.isUnion() ? 0 : roundUp(bits, wanted * Byte.SIZE);
    members.add(
        new Struct.Member(
            name, type.type(), type.qualifiers(), bits / Byte.SIZE, 0, 0, own.countedBy()));
    advance(Math.max(0, type.type().size()) * Byte.SIZE);
  }

  void addBitField(String name, Qualified type, Attributes own, int width) {
    long natural = machine.alignment(type);
    long unit = natural * Byte.SIZE;
    bits = struct.isUnion() ? 0 : bits;
    if (own.alignment() > 0) {
      bits = roundUp(bits, limited(own.alignment()) * Byte.SIZE);
    }
    boolean straddles = bits % unit + width > type.type().size() * Byte.SIZE;
    if (width == 0 || (straddles && limit == 0 && !isPacked(own))) {
      bits = roundUp(bits, unit);
    }
    if (!name.isEmpty() || machine.defines("__arm__") || machine.defines("__aarch64__")) {
      long wanted = Math.max(isPacked(own) && limit == 0 ? 1 : natural, own.alignment());
      alignment = Math.max(alignment, width == 0 ? natural : limited(wanted));
    }
    if (!name.isEmpty()) {
      int first = (int) (bits % Byte.SIZE);
      members.add(
          new Struct.Member(
              name, type.type(), type.qualifiers(), bits / Byte.SIZE, first, width, ""));
    }
    advance(width);
  }

  void finish() {
    alignment = Math.max(alignment, attributes.alignment());
    machine.setAlignment(struct, alignment);
    struct.complete(members, roundUp(largest, alignment * Byte.SIZE) / Byte.SIZE);
  }

  /** The members that lead to the one with this name, through anonymous ones; empty if none. */
  static List<Struct.Member> path(Struct struct, String name) {
    for (Struct.Member member : struct.members()) {
      if (member.name().equals(name)) {
        return List.of(member);
      } else if (member.name().isEmpty() && member.type() instanceof Struct inner) {
        List<Struct.Member> path = new ArrayList<>(path(inner, name));
        if (!path.isEmpty()) {
          path.add(0, member);
          return path;
        }
      }
    }
    return List.of();
  }

  private void advance(long width) {
    bits += width;
    largest = Math.max(largest, bits);
  }

  private boolean isPacked(Attributes own) {
    return own.has("packed") || attributes.has("packed");
  }

  private long limited(long wanted) {
    return limit == 0 ? wanted : Math.min(wanted, limit);
  }

  private static long roundUp(long value, long unit) {
    return (value + unit - 1) / unit * unit;
  }
}
