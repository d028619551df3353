package strclean.models;

import java.util.List;
import strclean.c.Type;
import strclean.source.Position;

/** A library function as rules: what it needs, in the order to check them, and what it does. */
public record Model(
    String name,
    List<String> parameters,
    boolean variadic,
    List<Need> needs,
    List<Effect> effects,
    Position position) {

  public boolean takes(int arguments) {
    return variadic ? arguments >= parameters.size() : arguments == parameters.size();
  }

  /** Whether code runs that may change or free whatever it can reach. */
  public boolean runsOutside() {
    return does("run_outside") || changesEnvironment();
  }

  /** Whether only its arguments and the bytes at them decide its result. */
  public boolean searches() {
    return does("search");
  }

  /** Whether only those and the environment's variables do. */
  public boolean searchesEnvironment() {
    return does("search_environment");
  }

  public boolean changesEnvironment() {
    return does("change_environment");
  }

  public boolean changesLocale() {
    return does("change_locale");
  }

  /** Whether it rewrites the structs in which the library gives dates. */
  public boolean changesDates() {
    return does("forget_dates");
  }

  /** Whether it makes a stream that writes into the program's memory or calls its functions. */
  public boolean makesOwnStream() {
    return does("make_own_stream");
  }

  /** Whether it reads or writes a stream that is none of its arguments. */
  public boolean usesStandardStream() {
    return does("use_standard_stream");
  }

  /** Whether a call has a check whose condition comes from the effects. */
  public boolean requires() {
    return does("require");
  }

  private boolean does(String action) {
    return effects.stream()
        .flatMap(Effect::parts)
        .anyMatch(effect -> effect instanceof Effect.Do step && step.action().equals(action));
  }

  /** Refuses a model that does not fit arguments of these types. */
  public void requireFit(List<Type> arguments) {
    Validator.validate(this, arguments);
  }

  /** As a function's own body sees it, where a format is a string and no arguments follow it. */
  public Model withoutFormats() {
    List<Need> plain =
        needs.stream()
            .filter(
                need ->
                    need.terms()
                        .flatMap(Term::parts)
                        .noneMatch(
                            part ->
                                part instanceof Term.Apply apply
                                    && apply.function().equals("printed")))
            .map(
                need ->
                    need.kind() == Need.Kind.PRINTS || need.kind() == Need.Kind.SCANS
                        ? new Need(Need.Kind.STRING, need.pointers(), need.guard())
                        : need)
            .toList();
    return new Model(name, parameters, false, plain, effects, position);
  }

  /** Whether an effect says what becomes of the bytes that the pointer points to. */
  public boolean saysFateOf(Term pointer) {
    return effects.stream().flatMap(Effect::parts).anyMatch(effect -> touches(effect, pointer));
  }

  private static boolean touches(Effect effect, Term pointer) {
    if (effect instanceof Effect.Do action) {
      int target = action.action().equals("print") ? 1 : 0;
      return !action.action().matches("keep|expose|assume|require")
          && action.arguments().size() > target
          && action.arguments().get(target).base().equals(pointer);
    } else if (effect instanceof Effect.Store store) {
      return pointer.equals(new Term.Name(store.target().pointer()));
    }
    Term value = effect instanceof Effect.Let let ? let.value() : ((Effect.Return) effect).value();
    return value instanceof Term.Apply apply
        && apply.function().equals("reallocate")
        && apply.arguments().get(0).equals(pointer);
  }
}
