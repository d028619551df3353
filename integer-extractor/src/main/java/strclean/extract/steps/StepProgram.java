package strclean.extract.steps;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import strclean.check.CheckSite;

/**
 * A whole program as steps.
 *
 * @param roots the start of the program, then the shared routines
 * @param outside stands for all memory that is not the program's
 * @param exported what other files of the program could name
 * @param largest the size that no object exceeds
 */
public record StepProgram(
    List<Routine> roots,
    List<CheckSite> checks,
    Names names,
    Block outside,
    List<Block> exported,
    int pointerSize,
    int wideSize,
    long largest) {
  /** Every step, in the order of the text. */
  public List<Step> steps() {
    List<Step> steps = new ArrayList<>();
    roots.forEach(root -> Steps.forEach(root.body(), steps::add));
    return steps;
  }

  /** Changes each simple step in place. */
  public void change(UnaryOperator<Step> change) {
    roots.forEach(root -> root.change(step -> List.of(change.apply(step))));
  }
}
