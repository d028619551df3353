package strclean.extract.steps;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One copy of a C function. A private copy serves a single call and is analysed as part of its
 * caller; a shared one serves many, and is the root of the private copies below it.
 */
public final class Routine {
  private final String name;
  private final String sourceName;
  private final Routine root;
  private final boolean enteredFromOutside;
  private final List<Pointer> inputs = new ArrayList<>();
  private final List<Pointer> outputs = new ArrayList<>();
  private List<Step> body = List.of();

  /**
   * Makes a routine with an empty body.
   *
   * @param caller null for a root
   */
  public Routine(
      String name, String sourceName, @Nullable Routine caller, boolean enteredFromOutside) {
    this.name = name;
    this.sourceName = sourceName;
    this.root = caller == null ? this : caller.root;
    this.enteredFromOutside = enteredFromOutside;
  }

  public String name() {
    return name;
  }

  public String sourceName() {
    return sourceName;
  }

  public Routine root() {
    return root;
  }

  public boolean isRoot() {
    return root == this;
  }

  /** Whether it may run at the call of code that cannot be followed. */
  public boolean isEnteredFromOutside() {
    return enteredFromOutside;
  }

  /** The pointers in which callers leave a root's arguments. */
  public List<Pointer> inputs() {
    return inputs;
  }

  /** The pointer in which a root leaves its result, if it has one. */
  public List<Pointer> outputs() {
    return outputs;
  }

  public List<Step> body() {
    return body;
  }

  public void setBody(List<Step> steps) {
    body = steps;
  }

  /** Replaces each simple step by any number of steps, in its private callees too. */
  public void change(Function<Step, List<Step>> change) {
    body = Steps.flatMap(body, change);
  }

  @Override
  public String toString() {
    return name;
  }
}
