package strclean.extract;

import java.util.ArrayList;
import java.util.List;

/** What must be true of a C program for the integer program to cover its runs. */
final class Assumptions {
  private Assumptions() {}

  static List<String> of(long largestObject, boolean hasCallbacks, List<String> others) {
    List<String> assumptions = new ArrayList<>();
    assumptions.add("no object is larger than " + size(largestObject));
    assumptions.add("no earlier check has failed in the same run");
    assumptions.add("the program does not rely on bytes that it never wrote");
    assumptions.add(
        "the program does not rely on an order of evaluation, or a placement of objects, that C leaves open");
    assumptions.add(
        "library functions do as their models say; printf and fgets do not fail part-way");
    if (hasCallbacks) {
      assumptions.add(
          "other threads and signal handlers change only volatile and atomic objects while a function runs");
    }
    assumptions.addAll(others);
    return List.copyOf(assumptions);
  }

  private static String size(long bytes) {
    return bytes % (1 << 30) == 0 ? (bytes >> 30) + " GiB" : bytes + " bytes";
  }
}
