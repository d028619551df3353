package strclean.driver;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import strclean.driver.Argument.Role;
import strclean.files.Disk;
import strclean.files.Fingerprint;
import strclean.files.Scratch;
import strclean.frontend.CompilerOptions;
import strclean.frontend.FrontEnd;
import strclean.instrument.InstrumentedProgram;
import strclean.instrument.InstrumentedUnit;
import strclean.instrument.Instrumenter;
import strclean.models.Library;
import strclean.pipeline.Proofs;
import strclean.pipeline.Source;
import strclean.process.Command;
import strclean.process.Outcome;
import strclean.source.InputException;

/**
 * Stands in for gcc or clang. The compiler first reads each source as typed, so that messages, exit
 * status and dependency files are its own; then it compiles the instrumented C in silence.
 */
public final class Driver {
  /**
   * How to drive.
   *
   * @param keep where to keep the instrumented sources
   * @param cache where to keep the compiled runtime
   * @param proofs of the checks to leave out
   */
  public record Settings(
      List<String> compiler,
      Optional<Path> keep,
      Optional<Path> cache,
      Library library,
      Optional<Proofs> proofs) {}

  /** Well below what any system allows on one command line, in chars. */
  private static final int LONGEST_COMMAND = 100_000;

  private final Settings settings;
  private final Consumer<String> notices;
  private final CompilerCall call;
  private final Path scratch;

  private Driver(Settings settings, Consumer<String> notices, CompilerCall call, Path scratch) {
    this.settings = settings;
    this.notices = notices;
    this.call = call;
    this.scratch = scratch;
  }

  /** Does what the compiler would do with these words, and gives its exit status. */
  public static int run(List<String> words, Settings settings, Consumer<String> notices) {
    CompilerCall call =
        new CompilerCall(Argument.parse(Words.withResponseFiles(words, Path.of(""))));
    if (!call.makesCode()) {
      return Command.of(joined(settings.compiler(), words)).runInheriting();
    }
    try (Scratch scratch = new Scratch()) {
      return new Driver(settings, notices, call, scratch.folder()).build();
    }
  }

  private int build() {
    Map<Argument, List<Argument>> replacements = new HashMap<>();
    int status = 0;
    for (Argument source : call.inputs()) {
      if (source.isC() && isStream(source.first())) {
        notices.accept(source.first() + ": C that is not in a file is compiled without checks");
      } else if (source.isC() && !replacements.containsKey(source)) {
        Path folder = scratch.resolve(Integer.toString(replacements.size()));
        Path object = scratch.resolve(replacements.size() + ".o");
        status = Math.max(status, compile(source, folder, object));
        replacements.put(source, call.links() ? List.of(input(object)) : List.of());
      }
    }
    CompilerCall rest = call.replacing(input -> replacements.getOrDefault(input, List.of(input)));
    if (status != 0 || rest.inputs().isEmpty()) {
      return status;
    }
    List<String> words = new ArrayList<>();
    if (call.needsRuntime()) {
      words.add(
          RuntimeObject.place(settings.compiler(), call, settings.cache(), scratch).toString());
    }
    words.addAll(rest.allWords());
    return command(words).runInheriting();
  }

  private static boolean isStream(String name) {
    return name.equals("-") || (Files.exists(Path.of(name)) && !Files.isRegularFile(Path.of(name)));
  }

  private static Argument input(Path file) {
    return new Argument(Role.INPUT, List.of(file.toString()), "");
  }

  private int compile(Argument source, Path folder, Path object) {
    List<String> stage = call.links() ? List.of("-c") : call.words(Role.STAGE);
    List<String> typed = List.of("-x", "c", source.first());
    List<String> all = call.words(Role.OTHER, Role.MACROS, Role.DEPENDENCIES, Role.OUTPUT);
    int status = command(joined(all, stage, List.of("-fsyntax-only"), typed)).runInheriting();
    if (status != 0) {
      return status;
    }
    List<String> output = call.links() ? List.of("-o", object.toString()) : call.outputFor(source);
    List<String> quietly = joined(List.of("-w"), stage, output);
    Optional<String> obstacle = compileInstrumented(source, folder, quietly);
    if (obstacle.isPresent() && settings.proofs().isPresent()) {
      throw new InputException(obstacle.get());
    } else if (obstacle.isPresent()) {
      status = command(joined(call.words(Role.OTHER, Role.MACROS), quietly, typed)).runInheriting();
      if (status == 0) {
        notices.accept(source.first() + " is compiled without checks: " + obstacle.get());
      }
    }
    return status;
  }

  /** Gives what stood in the way, if something did. */
  private Optional<String> compileInstrumented(Argument source, Path folder, List<String> tail) {
    InstrumentedProgram program;
    try {
      program = InstrumentedProgram.of(List.of(instrument(Path.of(source.first()))));
    } catch (InputException e) {
      return Optional.of(String.valueOf(e.getMessage()));
    } catch (RuntimeException e) {
      return Optional.of("internal error: " + e + "; please report it");
    }
    write(program, folder);
    settings.keep().ifPresent(root -> write(program, root.resolve(keptName(source, program))));
    List<String> file =
        List.of(
            "-fdebug-prefix-map=" + folder + "=.",
            folder.resolve(program.sources().get(0)).toString());
    Outcome outcome = command(joined(tuning(), flagsForInstrumented(), tail, file)).run();
    if (!outcome.succeeded()) {
      String firstError =
          outcome.err().lines().filter(line -> line.contains("error")).findFirst().orElse("");
      return Optional.of("its instrumented form does not compile: " + firstError);
    }
    program.notices().forEach(notices);
    return Optional.empty();
  }

  private InstrumentedUnit instrument(Path file) {
    CompilerOptions options =
        new CompilerOptions(settings.compiler(), call.words(Role.OTHER, Role.MACROS));
    return settings
        .proofs()
        .map(proofs -> proofs.instrument(new Source(file, options), settings.library()))
        .orElseGet(
            () -> Instrumenter.instrument(new FrontEnd(options).read(file), settings.library()));
  }

  /**
   * Checks make a small function look too large to inline, their tests cost less as branches than
   * as flags, and buffers that are moved as vectors stall the processor. The user's own flags come
   * later, and so win.
   */
  private List<String> tuning() {
    return call.words(Role.OTHER).stream().anyMatch(word -> word.matches("-O(2|3|fast)"))
        ? List.of(
            "--param=max-inline-insns-auto=200",
            "--param=max-inline-insns-single=300",
            "--param=logical-op-non-short-circuit=0",
            "-fno-tree-slp-vectorize")
        : List.of();
  }

  /** The instrumented text defines the user's macros itself, but for these two kinds. */
  private List<String> flagsForInstrumented() {
    return call.arguments().stream()
        .filter(
            argument ->
                argument.role() == Role.OTHER
                    || String.join("", argument.words())
                        .matches("-[DU](_FORTIFY_SOURCE|STRCLEAN_).*"))
        .flatMap(argument -> argument.words().stream())
        .toList();
  }

  /** A name of its own for each object, also where equal names or one file are built twice. */
  private String keptName(Argument source, InstrumentedProgram program) {
    String identity =
        Path.of(source.first()).toAbsolutePath()
            + "\0"
            + Path.of("").toAbsolutePath()
            + call.words(Role.OUTPUT);
    return program.sources().get(0) + "-" + Fingerprint.of(identity).substring(0, 8);
  }

  private static void write(InstrumentedProgram program, Path folder) {
    program.files().forEach((name, bytes) -> Disk.write(folder.resolve(name), bytes));
  }

  private Command command(List<String> words) {
    if (words.stream().mapToLong(word -> word.length() + 1L).sum() < LONGEST_COMMAND) {
      return Command.of(joined(settings.compiler(), words));
    }
    Path file = scratch.resolve("arguments");
    Disk.write(file, Words.responseFile(words).getBytes(StandardCharsets.UTF_8));
    return Command.of(joined(settings.compiler(), List.of("@" + file)));
  }

  @SafeVarargs
  private static List<String> joined(List<String>... parts) {
    List<String> all = new ArrayList<>();
    for (List<String> part : parts) {
      all.addAll(part);
    }
    return all;
  }
}
