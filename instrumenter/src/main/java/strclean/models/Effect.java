package strclean.models;

import java.util.List;
import java.util.stream.Stream;

/** One step of what a library function does, once its needs are met. */
public sealed interface Effect {
  /** {@code name = value;} introduces or changes a name of the model's own. */
  record Let(String name, Term value) implements Effect {}

  /** {@code pointer->member = value;} */
  record Store(Term.Member target, Term value) implements Effect {}

  /** {@code action(arguments);} */
  record Do(String action, List<Term> arguments) implements Effect {}

  record If(Term test, List<Effect> then, List<Effect> otherwise) implements Effect {}

  record While(Term test, List<Effect> body) implements Effect {}

  /** {@code return value;} gives the result, and ends its path. */
  record Return(Term value) implements Effect {}

  /** The plain steps that it consists of. */
  default Stream<Effect> parts() {
    if (this instanceof While loop) {
      return loop.body().stream().flatMap(Effect::parts);
    }
    return this instanceof If branch
        ? Stream.concat(branch.then().stream(), branch.otherwise().stream()).flatMap(Effect::parts)
        : Stream.of(this);
  }
}
