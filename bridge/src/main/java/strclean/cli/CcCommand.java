package strclean.cli;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Stack;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import strclean.driver.Driver;
import strclean.pipeline.Proofs;
import strclean.source.InputException;

@Command(
    name = "cc",
    description =
        "Stand in for gcc or clang, and build programs that check themselves as they run.",
    customSynopsis = "strclean cc [OPTIONS] COMPILER-ARGUMENTS...",
    preprocessor = CcCommand.CompilerWords.class,
    footer = "  make CC='strclean cc'")
final class CcCommand extends Subcommand {
  private static final String COMPILER = "--cc";
  private static final String KEEP = "--keep-instrumented";
  private static final String PROOFS = "--omit-proved";
  private static final List<String> OWN = List.of(COMPILER, KEEP, PROOFS, ModelOptions.NAME);

  /** Takes all words but this command's own options out of picocli's sight. */
  static final class CompilerWords implements IParameterPreprocessor {
    @Override
    @SuppressWarnings("JdkObsolete") // The stack is picocli's choice.
    public boolean preprocess(
        Stack<String> words, CommandSpec spec, ArgSpec unused, Map<String, Object> info) {
      if (words.equals(List.of("--help")) || words.equals(List.of("-h"))) {
        return false;
      }
      Deque<String> own = new ArrayDeque<>();
      while (!words.isEmpty()) {
        String word = words.pop();
        if (OWN.stream().anyMatch(option -> word.startsWith(option + "="))) {
          own.push(word);
        } else if (OWN.contains(word)) {
          own.push(words.isEmpty() ? word : word + "=" + words.pop());
        } else {
          ((CcCommand) spec.userObject()).words.add(word);
        }
      }
      words.addAll(own);
      return false;
    }
  }

  private final List<String> words = new ArrayList<>();

  @Option(
      names = COMPILER,
      paramLabel = "COMPILER",
      description = "The real compiler (default: $STRCLEAN_CC, then $CC, then cc).")
  private String compiler = "";

  @Option(
      names = KEEP,
      paramLabel = "DIR",
      description = "Keep the instrumented C of each object in a folder below this one.")
  private @Nullable Path keep;

  @Option(
      names = PROOFS,
      paramLabel = "DIR",
      description = "Leave out the checks that `check -o DIR` proved for these very sources.")
  private @Nullable Path proofs;

  @Mixin private ModelOptions models = new ModelOptions();

  CcCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    if (CompilerFlags.isOurselves(compiler)) {
      throw new InputException(COMPILER + " must name the real compiler, not strclean");
    }
    String named = compiler.isBlank() ? variable("STRCLEAN_CC").orElse("") : compiler;
    Optional<Path> cache =
        variable("XDG_CACHE_HOME")
            .map(Path::of)
            .or(() -> variable("HOME").map(home -> Path.of(home, ".cache")))
            .map(root -> root.resolve("strclean"));
    Driver.Settings settings =
        new Driver.Settings(
            CompilerFlags.compiler(named, terminal),
            Optional.ofNullable(keep),
            cache,
            models.library(new ProjectFile()),
            Optional.ofNullable(proofs).map(folder -> Proofs.in(folder, terminal::tell)));
    return Driver.run(words, settings, terminal::tell);
  }

  private Optional<String> variable(String name) {
    return Optional.ofNullable(terminal.environment().get(name)).filter(value -> !value.isBlank());
  }
}
