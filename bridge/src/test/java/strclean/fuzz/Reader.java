package strclean.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.jimfs.Jimfs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import strclean.cfg.Cfg;
import strclean.crosscheck.Answers;
import strclean.export.InvariantFile;
import strclean.frontend.lex.Preprocessed;
import strclean.frontend.origin.Headers;
import strclean.frontend.origin.Origins;
import strclean.frontend.tree.UnitReader;
import strclean.integer.IntProgram;
import strclean.integer.text.ProgramPrinter;
import strclean.integer.text.ProgramReader;
import strclean.models.Library;
import strclean.models.PrintFormat;
import strclean.models.ScanFormat;
import strclean.process.Command;
import strclean.results.ResultFormat;
import strclean.results.StageResults;
import strclean.runtime.RunResults;
import strclean.source.InputException;

/** The readers that we wrote. Each must give a result or an {@link InputException}. */
public enum Reader {
  /** The lexer, the token adapter and the typing, on text that the compiler has not seen. */
  C,
  INTEGERS,
  MODELS,
  FORMATS,
  ANSWERS,
  RESULTS;

  private static final FileSystem DISK = Jimfs.newFileSystem();

  private static final Cfg GRAPH =
      Cfg.of(
          ProgramReader.read(
              "int main(void) { int i = 0; while (i < 9) i = i + 1; assert(i < 9); return 0; }",
              "graph.c"));

  /** What the compiler prints before a file's own text, but for the macros that tell no size. */
  private static final String PRELUDE =
      Command.of("gcc", "-E", "-dM", "-x", "c", "-")
          .run()
          .out()
          .lines()
          .filter(line -> !line.matches("#define __(FLT|DEC|DBL|GCC|ATOMIC).*"))
          .collect(Collectors.joining("\n", "# 0 \"<built-in>\"\n", "\n# 1 \"input.c\"\n"));

  /** Jazzer instruments classes as they load, which must not count as the first input's time. */
  public static void fuzzerInitialize() {
    fuzzerTestOneInput(new byte[0]);
  }

  /** Jazzer's entry point. The property fuzz.reader names the reader. */
  public static void fuzzerTestOneInput(byte[] input) {
    valueOf(System.getProperty("fuzz.reader", "").toUpperCase(Locale.ROOT)).accepts(input);
  }

  boolean accepts(byte[] input) {
    String text = new String(input, ISO_8859_1);
    try {
      switch (this) {
        case C -> readC(text);
        case INTEGERS -> readIntegers(text);
        case MODELS -> Library.builtIn().with(text, "input.model");
        case FORMATS -> {
          List<Integer> units = text.chars().boxed().toList();
          return PrintFormat.parse(units).isPresent() | ScanFormat.parse(units).isPresent();
        }
        case ANSWERS -> Answers.read(text, GRAPH);
        case RESULTS -> readResults(input, text);
      }
      return true;
    } catch (InputException refusal) {
      return false;
    }
  }

  private static void readC(String text) {
    Preprocessed output = new Preprocessed("input.c", "input.c", PRELUDE + text);
    Headers headers = new Headers(DISK.getPath(""), List.of(), List.of());
    new UnitReader(output, List.of(), new Origins(output, text, headers)).read();
  }

  /** What was read must also print as a program that reads back. */
  private static void readIntegers(String text) {
    IntProgram program = ProgramReader.read(text, "input.c");
    Cfg.of(program);
    try {
      ProgramReader.read(ProgramPrinter.print(program), "printed.c");
    } catch (InputException e) {
      throw new IllegalStateException(e);
    }
  }

  private static void readResults(byte[] input, String text) {
    try {
      Path file = Files.write(DISK.getPath("runtime.json"), input);
      RunResults.read(file, GRAPH.checks());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (text.contains("invariants")) {
      InvariantFile.read(input, "invariants.json", GRAPH, "");
    } else {
      StageResults results = ResultFormat.read(input, "results.json");
      ResultFormat.write(results);
    }
  }
}
