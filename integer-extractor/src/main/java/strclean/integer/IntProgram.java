package strclean.integer;

import java.util.List;
import strclean.check.CheckSite;

/**
 * A program with integer variables only. It starts in {@code main}, and its globals start at 0.
 *
 * @param checks every check, by ascending id
 * @param assumptions what must be true of the C program for this one to cover its runs
 */
public record IntProgram(
    List<Variable> globals,
    List<IntFunction> functions,
    List<CheckSite> checks,
    List<String> assumptions) {
  public static final String ENTRY = "main";

  /** What the entry is a copy of in a piece of a program that was too large to follow as one. */
  public static final String PIECE = "a piece";
}
