package strclean.driver;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import strclean.driver.Argument.Role;

/** One call of the compiler, and the calls that it can be taken apart into. */
record CompilerCall(List<Argument> arguments) {
  List<Argument> inputs() {
    return arguments.stream().filter(argument -> argument.role() == Role.INPUT).toList();
  }

  /** The words of the arguments with these roles, in their order. */
  List<String> words(Role... roles) {
    List<Role> wanted = List.of(roles);
    return arguments.stream()
        .filter(argument -> wanted.contains(argument.role()))
        .flatMap(argument -> argument.words().stream())
        .toList();
  }

  /**
   * Whether it makes code. It does not if it only asks, preprocesses or precompiles headers, or if
   * the compiler will refuse it.
   */
  boolean makesCode() {
    boolean severalIntoOne = !links() && !words(Role.OUTPUT).isEmpty() && sourceCount() > 1;
    return Set.of("-c", "-S").containsAll(words(Role.STAGE))
        && !inputs().stream().allMatch(Argument::isHeader)
        && !severalIntoOne;
  }

  private long sourceCount() {
    return inputs().stream().filter(input -> !input.first().matches("(?s).*\\.(o|a|so)")).count();
  }

  boolean links() {
    return words(Role.STAGE).isEmpty();
  }

  /** Whether it makes a program or a shared library, as a partial link does not. */
  boolean needsRuntime() {
    return links() && !words(Role.LINKING).contains("-r");
  }

  /** Where a call that does not link puts what it makes of this source. */
  List<String> outputFor(Argument source) {
    if (!words(Role.OUTPUT).isEmpty()) {
      return words(Role.OUTPUT);
    }
    String name = source.first().substring(source.first().lastIndexOf('/') + 1);
    String extension = words(Role.STAGE).contains("-S") ? ".s" : ".o";
    return List.of("-o", name.replaceFirst("\\.[^.]*$", "") + extension);
  }

  /** The same call with other inputs, or none, in place of some. */
  CompilerCall replacing(Function<Argument, List<Argument>> replacement) {
    return new CompilerCall(
        arguments.stream()
            .flatMap(
                argument ->
                    argument.role() == Role.INPUT
                        ? replacement.apply(argument).stream()
                        : Stream.of(argument))
            .toList());
  }

  List<String> allWords() {
    List<String> words = new ArrayList<>();
    String language = "";
    for (Argument argument : arguments) {
      if (argument.role() == Role.INPUT && !argument.language().equals(language)) {
        language = argument.language();
        Collections.addAll(words, "-x", language.isEmpty() ? "none" : language);
      }
      words.addAll(argument.words());
    }
    return words;
  }
}
