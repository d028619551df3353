package strclean.instrument;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import strclean.c.TranslationUnit;
import strclean.check.CheckSite;
import strclean.frontend.CompilerOptions;
import strclean.frontend.FrontEnd;
import strclean.models.Library;
import strclean.process.Command;
import strclean.process.Outcome;
import strclean.runtime.Observation;
import strclean.runtime.RunResults;
import strclean.runtime.RuntimeFiles;

/** Builds and runs programs in one folder with one compiler, which compiles the runtime once. */
final class Workshop {
  /** An instrumented program, and what the compiler said as it built it. */
  record Built(Path executable, InstrumentedProgram program, String warnings) {
    Run run(List<String> arguments, String input, Map<String, String> environment)
        throws IOException {
      Path results = executable.resolveSibling("runtime.json");
      Command command =
          command(executable, arguments).withVariable(RunResults.VARIABLE, results.toString());
      for (Map.Entry<String, String> variable : environment.entrySet()) {
        command = command.withVariable(variable.getKey(), variable.getValue());
      }
      Outcome outcome = command.run(input.getBytes(StandardCharsets.ISO_8859_1));
      return new Run(outcome, RunResults.read(results, program.checks()));
    }

    /** Runs on a line of input, forgetting the results of earlier runs. */
    Run runAfresh(String... arguments) throws IOException {
      Files.deleteIfExists(executable.resolveSibling("runtime.json"));
      return run(List.of(arguments), "12 four\n", Map.of());
    }

    String text() {
      return new String(
          Objects.requireNonNull(program.files().get(program.sources().get(0))),
          StandardCharsets.ISO_8859_1);
    }
  }

  record Run(Outcome outcome, List<Observation> observations) {
    List<Observation> failures() {
      return observations.stream()
          .filter(each -> each.outcome() == Observation.Outcome.FAILED)
          .toList();
    }
  }

  private final Path root;
  private final String compiler;
  private final Path runtime;

  Workshop(Path folder, String compiler, String... runtimeFlags) throws IOException {
    this.compiler = compiler;
    root = Files.createTempDirectory(folder, compiler);
    write(RuntimeFiles.all(), root);
    runtime = root.resolve("strclean.o");
    List<Object> words = new ArrayList<>(List.of(runtimeFlags));
    words.addAll(List.of("-Wall", "-Wextra", "-c", root.resolve("strclean.c")));
    assertThat(compile(words, runtime)).isEmpty();
  }

  /** The names that the runtime defines for other objects. */
  List<String> runtimeSymbols() {
    String listed = Command.of("nm", "-g", "--defined-only", runtime.toString()).run().out();
    return listed.lines().map(line -> line.substring(line.lastIndexOf(' ') + 1)).toList();
  }

  /** The extra words are flags, or plain files to link in. */
  Built instrumented(List<Path> sources, Object... extra) throws IOException {
    return built(Instrumenter.instrument(sources.stream().map(this::read).toList()), extra);
  }

  /** The same as if all checks were proved but those that stay. */
  Built keeping(Predicate<CheckSite> stays, List<Path> sources, Object... extra)
      throws IOException {
    List<InstrumentedUnit> units = new ArrayList<>();
    for (Path source : sources) {
      TranslationUnit unit = read(source);
      Set<Integer> proved =
          Instrumenter.instrument(unit, Library.builtIn()).checks().stream()
              .filter(stays.negate())
              .map(CheckSite::id)
              .collect(Collectors.toSet());
      units.add(Instrumenter.instrument(unit, Library.builtIn(), new Omissions(1, proved, false)));
    }
    return built(InstrumentedProgram.of(units), extra);
  }

  private TranslationUnit read(Path source) {
    return new FrontEnd(new CompilerOptions(List.of(compiler), List.of())).read(source);
  }

  private Built built(InstrumentedProgram program, Object... extra) throws IOException {
    Path folder = Files.createTempDirectory(root, "program");
    write(program.files(), folder);
    List<Object> words = new ArrayList<>(List.of(runtime));
    program.sources().forEach(name -> words.add(folder.resolve(name)));
    words.addAll(List.of(extra));
    Path executable = folder.resolve("program");
    return new Built(executable, program, compile(words, executable));
  }

  Path plain(Object... words) throws IOException {
    Path output = Files.createTempDirectory(root, "plain").resolve("program");
    compile(List.of(words), output);
    return output;
  }

  static Command command(Path executable, List<String> arguments) {
    return Command.of(Stream.concat(Stream.of(executable.toString()), arguments.stream()).toList())
        .in(Objects.requireNonNull(executable.getParent()))
        .withTimeout(Duration.ofMinutes(2));
  }

  private String compile(List<Object> words, Path output) {
    List<String> all = new ArrayList<>(List.of(compiler, "-o", output.toString()));
    words.forEach(word -> all.add(word.toString()));
    Outcome outcome = Command.of(all).run();
    assertThat(outcome.succeeded()).as(outcome.err()).isTrue();
    return outcome.err();
  }

  private static void write(Map<String, byte[]> files, Path folder) throws IOException {
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      Files.write(folder.resolve(file.getKey()), file.getValue());
    }
  }
}
