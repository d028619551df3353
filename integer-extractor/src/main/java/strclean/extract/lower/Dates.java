package strclean.extract.lower;

import static strclean.integer.Exprs.number;

import java.util.List;
import strclean.extract.steps.Address;
import strclean.extract.steps.Block;
import strclean.extract.steps.Code;
import strclean.extract.steps.Origin;
import strclean.extract.steps.Pointer;
import strclean.extract.steps.Step;

/**
 * The two structs that the library keeps for {@code localtime} and {@code gmtime}. Some libraries
 * use the first for both.
 */
final class Dates {
  /** What messages call them. */
  private static final List<String> OWNERS = List.of("localtime", "gmtime");

  /** More than any {@code struct tm}, whose size a call of {@code ctime} does not tell. */
  private static final long ROOM = 128;

  private final Frame frame;
  private final Code code;
  private final Values values;

  Dates(Frame frame) {
    this.frame = frame;
    this.code = frame.code;
    this.values = frame.values;
  }

  /** The first struct, with this size. */
  Value first(long size) {
    return oneOf(OWNERS.subList(0, 1), size);
  }

  Value either(long size) {
    return oneOf(OWNERS, size);
  }

  private Value oneOf(List<String> owners, long size) {
    Pointer date = values.temporaryPointer();
    code.oneOf(
        owners,
        owner ->
            code.add(
                new Step.Point(date, new Origin.Narrowed(start(owner), Math.min(size, ROOM)))));
    return new Value.Ptr(Address.of(date));
  }

  /** Fills both with bytes of the library's, of which nothing is known. */
  void forget() {
    Address unknown = values.address(frame.places.handed("library", Block.Kind.LIBRARY, ROOM));
    for (String owner : OWNERS) {
      code.add(new Step.Copy(start(owner), unknown.base(), number(ROOM)));
    }
  }

  private Address start(String owner) {
    Block block = frame.lowering.blocks.ofLibrary(owner + "Date", Block.Kind.STATIC, ROOM);
    block.showAs("the date from " + owner);
    Address start = values.start(block);
    // Code outside gets the same struct from its own calls, and may pass it in.
    code.add(new Step.Escape(start.base()));
    return start;
  }
}
