package strclean.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import strclean.cfg.Cfg;
import strclean.explain.CheckExplanation;
import strclean.explain.Explanation;
import strclean.explain.Request;
import strclean.explain.View;
import strclean.export.GraphReader;
import strclean.files.Disk;
import strclean.files.OwnedFolder;
import strclean.integer.IntProgram;
import strclean.integer.text.ProgramReader;
import strclean.memo.Memo;
import strclean.pipeline.Job;
import strclean.pipeline.Pipeline;
import strclean.pipeline.Source;
import strclean.results.OutputFolder;
import strclean.results.SourceFiles;
import strclean.source.InputException;

@Command(
    name = "explain",
    description = "Show the facts at each line, how iteration found them, or why a check failed.",
    footer = {
      "  strclean explain prog.c --check 7",
      "  strclean explain loop.c --analysis interval,parity --trace"
    })
final class ExplainCommand extends Subcommand {
  private enum Format {
    TEXT,
    JSON,
    DOT,
    SVG
  }

  /** A program, and whether its positions are those of single integer statements. */
  private record Input(Cfg graph, boolean handWritten) {
    Input(IntProgram program, boolean handWritten) {
      this(Cfg.of(program), handWritten);
    }
  }

  private static final Pattern INCLUDE = Pattern.compile("(?m)^\\s*#\\s*include");
  private static final Pattern PRINTED = Pattern.compile("(?m)^FORMAT\\(");

  @Parameters(
      paramLabel = "FILE",
      description =
          "C files or folders of them, an integer program, or an output folder (the default).")
  private List<Path> files = new ArrayList<>();

  @Mixin private AnalysisOptions analysis = new AnalysisOptions();

  @Option(names = "--check", paramLabel = "ID", description = "Show why a check got its verdict.")
  private @Nullable Integer check;

  @Option(names = "--trace", description = "Show each change, round by round.")
  private boolean trace;

  @Option(names = "--constraints", description = "Show the system, one line for each edge.")
  private boolean constraints;

  @Option(names = "--all-paths", description = "Show where the merge over all paths knows more.")
  private boolean allPaths;

  @Option(names = "--function", paramLabel = "NAME", description = "Show this function only.")
  private @Nullable String function;

  @Option(names = "--line", paramLabel = "N", description = "Show this line only.")
  private @Nullable Integer line;

  @Option(names = "--all-variables", description = "Show variables that a line does not mention.")
  private boolean allVariables;

  @Option(names = "--format", paramLabel = "FORMAT", description = "text, json, dot or svg.")
  private String format = "text";

  @Mixin private SourceOptions sources = new SourceOptions();
  @Mixin private ExtractorOptions extractor = new ExtractorOptions();

  ExplainCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    Format chosen = AnalysisOptions.choice(Format.class, format, "--format");
    Request request = analysis.request();
    Optional<Path> output = outputFolder();
    if (output.isEmpty()) {
      return show(read(), request, chosen, new SourceFiles(SourceFiles::fromDisk));
    }
    try (OutputFolder folder = OutputFolder.open(output.get(), terminal::tell)) {
      Input input = new Input(FolderCommand.program(folder), false);
      return show(input, request, chosen, folder.sourceFiles());
    }
  }

  private Optional<Path> outputFolder() {
    if (files.isEmpty() && !sources.namesDatabase()) {
      return Optional.of(sources.output);
    }
    return files.stream().filter(OwnedFolder::isOurs).filter(only -> files.size() == 1).findAny();
  }

  private int show(Input input, Request request, Format chosen, SourceFiles text) {
    terminal
        .out()
        .print(
            check == null
                ? facts(input, request, chosen, text)
                : verdict(input, check, chosen, text));
    return Exit.CLEAN;
  }

  private String verdict(Input input, int id, Format chosen, SourceFiles text) {
    if (chosen == Format.DOT || chosen == Format.SVG) {
      throw new InputException("--check is shown as text or json");
    }
    CheckExplanation why = new CheckExplanation(input.graph, id, analysis.named());
    return chosen == Format.JSON ? why.json() : why.text(text);
  }

  private String facts(Input input, Request request, Format chosen, SourceFiles text) {
    View view =
        new View(
            Optional.ofNullable(function),
            line == null ? OptionalInt.empty() : OptionalInt.of(line),
            input.handWritten,
            allVariables,
            allPaths,
            trace);
    Explanation explanation = new Explanation(input.graph, request, view);
    return switch (chosen) {
      case TEXT -> explanation.text(text, constraints);
      case JSON -> explanation.json(text);
      case DOT -> explanation.dot();
      case SVG -> explanation.svg();
    };
  }

  /** One file is an integer program if it reads as one and includes no header. */
  private Input read() {
    if (files.size() != 1 || sources.namesDatabase() || Files.isDirectory(files.get(0))) {
      return fromC();
    }
    Path file = files.get(0);
    if (file.toString().endsWith(".json")) {
      return new Input(new GraphReader(Disk.read(file), file.toString()).graph(), false);
    }
    String text = Disk.readText(file);
    if (PRINTED.matcher(text).find()) {
      return new Input(ProgramReader.read(text, file.toString()), false);
    } else if (INCLUDE.matcher(text).find()) {
      return fromC();
    }
    try {
      return new Input(ProgramReader.read(text, file.toString()), true);
    } catch (InputException notIntegers) {
      try {
        return fromC();
      } catch (InputException notC) {
        throw new InputException(
            "as C: " + notC.getMessage() + "\nas an integer program: " + notIntegers.getMessage(),
            notC);
      }
    }
  }

  private Input fromC() {
    List<Source> all = sources.sources(files, terminal);
    Job job = extractor.job(Memo.NONE, sources.project, terminal);
    IntProgram program = Pipeline.extract(sources.instrument(all, job, terminal), job);
    terminal.progress("");
    return new Input(program, false);
  }
}
