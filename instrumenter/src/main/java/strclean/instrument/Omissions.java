package strclean.instrument;

import java.util.Set;
import strclean.check.CheckSite;

/**
 * The checks of one file that need not be made at run time.
 *
 * @param proof identifies the analysis, so that files from different ones do not run together
 * @param ids of the checks, counting from 1 in the file
 * @param everywhere whether no check is left in the whole program, so that none needs a buffer
 */
public record Omissions(long proof, Set<Integer> ids, boolean everywhere) {
  public static final Omissions NONE = new Omissions(0, Set.of(), false);

  boolean includes(CheckSite check) {
    return ids.contains(check.id());
  }
}
