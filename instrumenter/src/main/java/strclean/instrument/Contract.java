package strclean.instrument;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import strclean.c.Expr;
import strclean.c.Symbol;
import strclean.models.DeclaredModel;
import strclean.models.Model;
import strclean.models.Term;

/**
 * What the user or the declaration says of a callee that may be instrumented too, and so is still
 * handed its buffers.
 *
 * @param declared null if the model is the user's
 */
record Contract(Model model, @Nullable DeclaredModel declared) {
  static Optional<Contract> of(Context c, Expr.Call call) {
    Symbol callee = call.directCallee().orElse(null);
    if (callee == null) {
      return Optional.empty();
    }
    return c.unit
        .library
        .findUsers(callee.name())
        .map(model -> new Contract(model, null))
        .or(
            () ->
                DeclaredModel.of(callee, c.unit.source)
                    .map(found -> new Contract(found.model(), found)))
        .filter(contract -> ModelChecks.suits(contract.model(), call));
  }

  boolean describes(int argument) {
    return declared == null || declared.describes(argument);
  }

  Optional<Term> resultSize() {
    return declared == null ? Optional.empty() : declared.resultSize();
  }

  boolean sizesResult(int argument) {
    return argument < model.parameters().size()
        && resultSize().stream()
            .flatMap(Term::parts)
            .anyMatch(new Term.Name(model.parameters().get(argument))::equals);
  }
}
