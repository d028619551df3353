package strclean.extract.lower;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import strclean.c.Expr;
import strclean.c.Trees;
import strclean.extract.steps.Address;
import strclean.extract.steps.Search;
import strclean.extract.steps.Step;
import strclean.integer.IntExpr;
import strclean.models.Model;

/** The library's functions that give the same result when they are asked the same again. */
final class Searches {
  private Searches() {}

  /** The step that follows a call of the function, whose model has just set the result. */
  static Optional<Step> found(
      Lowering lowering, Model model, Expr.Call call, List<Value> arguments, Place result) {
    boolean inEnvironment =
        model.searchesEnvironment() && !lowering.linker.habits().mayChangeEnvironment();
    if (!inEnvironment && !model.searches()) {
      return Optional.empty();
    }
    StringBuilder what = new StringBuilder(model.name());
    List<Address> texts = new ArrayList<>();
    List<IntExpr> numbers = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      // A result may point into the first argument, and two literals are two objects.
      if ((i > 0 || inEnvironment)
          && Trees.uncast(call.arguments().get(i)) instanceof Expr.Convert decay
          && decay.operand() instanceof Expr.Literal literal) {
        what.append(List.of(i, literal.type().size(), literal.units()));
      } else if (arguments.get(i) instanceof Value.Ptr text) {
        texts.add(text.address());
      } else if (arguments.get(i) instanceof Value.Int number) {
        numbers.add(number.expr());
      } else {
        return Optional.empty();
      }
    }
    Search search = new Search(what.toString(), texts, numbers, inEnvironment);
    if (result instanceof Place.PointerRegister register) {
      return Optional.of(new Step.FoundPointer(register.pointer(), search));
    }
    return result instanceof Place.IntRegister register
        ? Optional.of(new Step.FoundInteger(register.variable(), search))
        : Optional.empty();
  }
}
