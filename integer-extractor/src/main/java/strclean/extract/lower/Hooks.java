package strclean.extract.lower;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import strclean.c.Expr;
import strclean.c.Type;
import strclean.extract.steps.Code;
import strclean.extract.steps.Step;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;
import strclean.models.Model;

/**
 * Follows the library's allocator through a pointer, which is how many libraries call it. Such a
 * call has one check, that its callee is known; the model's need becomes part of that.
 */
final class Hooks {
  static final Set<String> NAMES = Set.of("malloc", "calloc", "realloc", "free");

  private Hooks() {}

  /** Empty if the model does not fit the call, which is then not proved. */
  static Optional<Value> call(
      Frame frame, Expr.Call call, String name, List<Value> arguments, Consumer<IntExpr> require) {
    Lowering lowering = frame.lowering;
    IntExpr unknown = Code.maybe("the call to " + name + " through a pointer");
    Optional<Model> model =
        lowering
            .library
            .findBuiltIn(name)
            .filter(found -> lowering.library.findUsers(name).isEmpty())
            .filter(found -> !LibraryNames.runsOwnAllocator(name, lowering.linker))
            .filter(found -> fits(found, call, lowering.target.sizeType()));
    if (model.isEmpty()) {
      require.accept(unknown);
    } else if (!model.get().needs().isEmpty()) {
      IntExpr freeable =
          frame.values.ask(Step.Question.FREEABLE, frame.values.address(arguments.get(0)));
      require.accept(Exprs.or(freeable, unknown));
    }
    return model.map(found -> new ModelCall(frame, call, found, arguments).lower());
  }

  /** A model with a need takes the block first; all other arguments are sizes. */
  private static boolean fits(Model model, Expr.Call call, Type size) {
    List<Type> types = call.arguments().stream().map(Expr::type).toList();
    int blocks = model.needs().size();
    return model.takes(types.size())
        && types.stream().limit(blocks).allMatch(Type.Pointer.class::isInstance)
        && types.stream()
            .skip(blocks)
            .allMatch(type -> type instanceof Type.Int && type.size() == size.size())
        && (model.name().equals("free")
            ? call.type() instanceof Type.None
            : call.type() instanceof Type.Pointer);
  }
}
