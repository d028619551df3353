package strclean.c;

import java.util.List;

/** A struct or union. Equal only to itself, and completed at most once, as C has it. */
public final class Struct implements Type {
  /**
   * A member. An anonymous struct or union has an empty name.
   *
   * @param offset in bytes; for a bit-field, that of the byte that holds its first bit
   * @param bitWidth 0 unless it is a bit-field
   */
  public record Member(
      String name, Type type, Qualifiers qualifiers, long offset, int bitOffset, int bitWidth) {}

  private final String tag;
  private final boolean union;
  private List<Member> members = List.of();
  private long size = -1;

  public Struct(String tag, boolean union) {
    this.tag = tag;
    this.union = union;
  }

  public void complete(List<Member> members, long size) {
    this.members = List.copyOf(members);
    this.size = size;
  }

  public boolean isUnion() {
    return union;
  }

  public List<Member> members() {
    return members;
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public String toString() {
    return (union ? "union " : "struct ") + tag;
  }
}
