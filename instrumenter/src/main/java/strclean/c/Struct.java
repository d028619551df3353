package strclean.c;

import java.util.List;
import java.util.Optional;

/** A struct or union. Equal only to itself, and completed at most once, as C has it. */
public final class Struct implements Type {
  /**
   * A member. An anonymous struct or union has an empty name.
   *
   * @param offset in bytes; for a bit-field, that of the byte that holds its first bit
   * @param bitWidth 0 unless it is a bit-field
   * @param countedBy the member that counts its elements; empty if none does
   */
  public record Member(
      String name,
      Type type,
      Qualifiers qualifiers,
      long offset,
      int bitOffset,
      int bitWidth,
      String countedBy) {}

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

  /** The integer member that the attribute {@code counted_by} of this one names. */
  public Optional<Member> counterOf(Member counted) {
    return members.stream()
        .filter(
            each ->
                each.type() instanceof Type.Int
                    && !each.name().isEmpty()
                    && each.name().equals(counted.countedBy()))
        .findFirst();
  }
}
