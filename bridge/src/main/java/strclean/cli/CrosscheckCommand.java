package strclean.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import strclean.cfg.Cfg;
import strclean.crosscheck.Certifier;
import strclean.crosscheck.Certifier.Objection;
import strclean.crosscheck.Z3;
import strclean.diff.Agreement;
import strclean.diff.StageTable;
import strclean.export.InvariantFile;
import strclean.files.Disk;
import strclean.integer.IntProgram;
import strclean.report.TextReport;
import strclean.results.CheckResult;
import strclean.results.OutputFolder;
import strclean.results.StageResults;
import strclean.results.Verdict;
import strclean.source.InputException;

@Command(
    name = "crosscheck",
    description =
        "Ask an external checker (default: z3) about each check, and write results/NAME.json.",
    footer = {
      "  strclean check prog.c; strclean crosscheck --timeout 30",
      "  strclean crosscheck --certify"
    })
final class CrosscheckCommand extends FolderCommand {
  @Option(
      names = "--certify",
      description =
          "Have Z3 confirm the solver's own proofs from its invariants. Exit with 3 if it refutes one, and with 1 if it gives up.")
  private boolean certify;

  @Mixin private CheckerOptions checker = new CheckerOptions();
  @Mixin private CheckSelection selection = new CheckSelection();
  @Mixin private ProjectFile project = new ProjectFile();

  CrosscheckCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  int workOn(OutputFolder folder) {
    IntProgram program = program(folder);
    Cfg graph = Cfg.of(program);
    return certify ? certify(graph, folder) : crosscheck(program, graph, folder);
  }

  private int crosscheck(IntProgram program, Cfg graph, OutputFolder folder) {
    List<CheckResult> answers =
        checker.ask(project, program, graph, selection.among(program.checks()), folder, terminal);
    folder.commit();
    terminal.progress("");
    TextReport report = new TextReport(terminal.out(), terminal.outStyle(), folder.sourceFiles());
    answers.stream()
        .filter(answer -> answer.verdict() == Verdict.VIOLATED)
        .forEach(report::finding);
    report.causes(answers, false);
    report.summary(answers, List.of("by " + checker.name()));
    if (StageTable.of(folder).count(Agreement.CONTRADICTION) > 0) {
      terminal.tell("the stages contradict each other; `strclean diff` shows where");
      return Exit.FAULT;
    }
    return answers.stream().anyMatch(answer -> answer.verdict() == Verdict.VIOLATED)
        ? Exit.FINDINGS
        : Exit.CLEAN;
  }

  private int certify(Cfg graph, OutputFolder folder) {
    if (!checker.name().equals(CheckerOptions.Z3_NAME)) {
      throw new InputException("--certify works with z3 only");
    }
    List<String> names =
        folder.resultNames().stream().filter(name -> name.startsWith(StageResults.SOLVER)).toList();
    if (names.isEmpty()) {
      throw new InputException(
          "there are no proofs to certify; `strclean check` or `strclean solve` makes them");
    }
    try (Z3 z3 = checker.z3()) {
      Certifier certifier = new Certifier(z3, checker.limits(), graph);
      return names.stream()
          .mapToInt(name -> certify(name, certifier, graph, folder))
          .max()
          .orElseThrow();
    }
  }

  private int certify(String name, Certifier certifier, Cfg graph, OutputFolder folder) {
    Set<Integer> claimed =
        folder.results(name).checks().stream()
            .filter(check -> check.verdict().isProof() && check.prover().isEmpty())
            .map(check -> check.site().id())
            .collect(Collectors.toSet());
    Path file = folder.path(OutputFolder.invariantFile(name));
    terminal.progress("certifying " + name);
    List<Objection> objections =
        certifier.certify(
            InvariantFile.read(
                Disk.read(file), file.toString(), graph, folder.programFingerprint()),
            claimed);
    terminal.progress("");
    TextReport report = new TextReport(terminal.out(), terminal.outStyle(), folder.sourceFiles());
    objections.forEach(objection -> report.note(objection.message()));
    boolean inductive = objections.stream().allMatch(objection -> objection.check().isPresent());
    long confirmed =
        inductive
            ? claimed.size() - objections.stream().map(Objection::check).distinct().count()
            : 0;
    boolean refuted = objections.stream().anyMatch(Objection::refuted);
    terminal
        .out()
        .println(
            name
                + ": Z3 confirms "
                + confirmed
                + " of "
                + TextReport.count(claimed.size(), "proof")
                + (refuted ? "; the certificate is refused" : ""));
    return refuted ? Exit.FAULT : objections.isEmpty() ? Exit.CLEAN : Exit.FINDINGS;
  }
}
