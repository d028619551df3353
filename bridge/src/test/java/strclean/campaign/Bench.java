package strclean.campaign;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import strclean.crosscheck.Z3;
import strclean.files.Scratch;
import strclean.process.Command;
import strclean.process.Outcome;
import strclean.runtime.RuntimeFiles;

/** Builds and runs generated programs. What all of them share is compiled, or started, once. */
final class Bench implements AutoCloseable {
  /** Fresh heap bytes are the same as under the run-time checks. */
  private static final String SANITIZER =
      "detect_leaks=0:allocator_may_return_null=1:symbolize=0:print_legend=0:malloc_context_size=0:max_uar_stack_size_log=16:handle_abort=0:detect_stack_use_after_return=1:malloc_fill_byte=170";

  private static final String AS_RUN_DOES = "-DSTRCLEAN_WHOLE_PROGRAM";

  final Z3 z3 = Z3.bundled();
  private final Scratch shared;

  Bench() {
    Map<String, byte[]> files = new HashMap<>(RuntimeFiles.all());
    files.put("driver.c", Parts.resource("driver.c").getBytes(StandardCharsets.UTF_8));
    shared = Scratch.holding(files);
    succeed(Command.of("gcc", AS_RUN_DOES, "-c", "strclean.c", "driver.c").in(shared.folder()));
  }

  /** The runs of instrumented C in audit mode, which add their results to the file. */
  List<Run> checked(Path source, Program program, Path results) {
    String runtime = shared.folder().resolve("strclean.o").toString();
    return runs(
        build(source, program, "-DSTRCLEAN_AUDIT", AS_RUN_DOES, runtime)
            .withVariable("STRCLEAN_RESULTS", results.toString()));
  }

  /** The runs of the program as it was written, under AddressSanitizer. */
  List<Run> sanitized(Path source, Program program) {
    return runs(
        build(source, program, "-fsanitize=address").withVariable("ASAN_OPTIONS", SANITIZER));
  }

  private Command build(Path source, Program program, String... flags) {
    Path folder = Objects.requireNonNull(source.getParent());
    List<String> words = new ArrayList<>(List.of("gcc", "-w", "-fno-builtin", "-o", "program"));
    words.addAll(List.of(source.toString(), shared.folder().resolve("driver.o").toString()));
    words.addAll(List.of(flags));
    words.addAll(List.of("-Wl,--wrap=main", "-lm"));
    if (program.text().contains("<zlib.h>")) {
      words.add("-lz");
    }
    succeed(Command.of(words).in(folder));
    List<String> run =
        new ArrayList<>(List.of("sh", "-c", "ulimit -c 0; exec ./program \"$@\" 2>&1", "sh"));
    run.addAll(program.inputs());
    return Command.of(run).in(folder).withTimeout(Duration.ofMinutes(5));
  }

  private static List<Run> runs(Command command) {
    return Run.allIn(new String(succeed(command).outBytes(), StandardCharsets.ISO_8859_1));
  }

  private static Outcome succeed(Command command) {
    Outcome outcome = command.run();
    if (!outcome.succeeded()) {
      throw new IllegalStateException(command + " failed: " + outcome.err());
    }
    return outcome;
  }

  @Override
  public void close() {
    z3.close();
    shared.close();
  }
}
