package strclean.campaign;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import strclean.cfg.Cfg;
import strclean.check.CheckSite;
import strclean.crosscheck.Certifier;
import strclean.crosscheck.Limits;
import strclean.export.CutGraph;
import strclean.export.InvariantFile;
import strclean.extract.Extractor;
import strclean.files.Scratch;
import strclean.frontend.CompilerOptions;
import strclean.integer.IntProgram;
import strclean.memo.Memo;
import strclean.pipeline.Instrumented;
import strclean.pipeline.Job;
import strclean.pipeline.Pipeline;
import strclean.pipeline.Source;
import strclean.results.CheckResult;
import strclean.results.Verdict;
import strclean.runtime.Observation;
import strclean.runtime.RunResults;
import strclean.solver.Solution;
import strclean.solver.Solver;

/**
 * Holds the stages against each other, and against the compiler, on one program. The least and the
 * greatest value that each probe showed become assertions that they cannot occur. Like the checks
 * that failed, these must not be proved, so a wrong shadow shows even where nothing overflows.
 */
final class Trial {
  enum Property {
    PROOF,
    VALUE,
    ERROR,
    SANITIZER,
    BEHAVIOUR,
    CERTIFICATE,
    CRASH
  }

  enum Count {
    PROGRAMS,
    UNCLEAN_PROGRAMS,
    RUNS,
    CLEAN_RUNS,
    CHECKS,
    PROVED,
    FAILED,
    VALUES,
    CERTIFIED_PROGRAMS
  }

  private static final int FIRST_DENIAL = 1_000_000;
  private static final Pattern SHOW = Pattern.compile("show\\((\\d+), seen\\)");
  private static final Limits LIMITS = new Limits(Duration.ofMinutes(2), 1024, 1);
  private static final List<String> COMPILER = List.of("gcc");
  private static final Job IN_PIECES = new Job(Memo.NONE, text -> {}, Extractor.LARGEST_OBJECT, 0);

  /** The first violation of each property. */
  final Map<Property, String> violations = new EnumMap<>(Property.class);

  final Map<Count, Long> counts = new EnumMap<>(Count.class);

  private final Bench bench;
  private final Program program;
  private final Set<Integer> failed = new TreeSet<>();
  private final Set<Integer> alwaysPassed = new TreeSet<>();
  private final Map<Integer, TreeSet<Long>> seen = new TreeMap<>();

  /** The domains are tried besides the default strategy. */
  Trial(Bench bench, Program program, List<String> domains) {
    this.bench = bench;
    this.program = program;
    count(Count.PROGRAMS, 1);
    try (Scratch scratch = Scratch.holding(Map.of("prog.c", bytes(program.text())))) {
      Path source = scratch.folder().resolve("prog.c");
      Instrumented instrumented =
          Pipeline.instrument(
              List.of(new Source(source, new CompilerOptions(COMPILER, List.of()))));
      compare(run(instrumented), bench.sanitized(source, program));
      Cfg graph = Cfg.of(extractWithDenials(instrumented, Job.PLAIN));
      Solution solution = Solver.solve(graph, Solver.Options.DEFAULT);
      judge(solution.results(), "the default strategy");
      judgeErrors(solution.results());
      certify(solution);
      domains.forEach(
          name -> judge(Solver.solve(graph, Solver.Options.forDomain(name)).results(), name));
      IntProgram pieces = extractWithDenials(instrumented, IN_PIECES);
      judge(Solver.solve(pieces, Solver.Options.DEFAULT).results(), "extraction in pieces");
    } catch (RuntimeException e) {
      violations.put(Property.CRASH, e + " at " + e.getStackTrace()[0]);
    }
  }

  private List<Run> run(Instrumented instrumented) {
    try (Scratch built = Scratch.holding(instrumented.files())) {
      Path results = built.folder().resolve("runtime.json");
      List<CheckSite> checks = instrumented.program().checks();
      List<Run> runs = bench.checked(built.folder().resolve("prog.c"), program, results);
      List<Observation> observed = RunResults.read(results, checks);
      runs.forEach(run -> note(run, sites(observed, Observation.Outcome.FAILED)));
      // A run goes on after a failed move, and what it then passes says nothing.
      if (runs.stream().noneMatch(run -> run.output().contains("[arithmetic]"))) {
        sites(observed, Observation.Outcome.PASSED).forEach(site -> alwaysPassed.add(site.id()));
      }
      count(Count.UNCLEAN_PROGRAMS, failed.isEmpty() ? 0 : 1);
      count(Count.CHECKS, checks.size());
      count(Count.FAILED, failed.size());
      seen.values().forEach(values -> count(Count.VALUES, extremes(values).size()));
      return runs;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<CheckSite> sites(List<Observation> observed, Observation.Outcome outcome) {
    return observed.stream()
        .filter(each -> each.outcome() == outcome)
        .map(Observation::site)
        .toList();
  }

  private void note(Run run, List<CheckSite> checks) {
    count(Count.RUNS, 1);
    run.probes()
        .forEach(
            probe ->
                seen.computeIfAbsent(probe.number(), key -> new TreeSet<>()).add(probe.value()));
    if (run.isClean()) {
      count(Count.CLEAN_RUNS, 1);
    } else if (run.failure().contains(": audit: ")) {
      violations.putIfAbsent(Property.BEHAVIOUR, run.failure());
    } else {
      failed.add(
          checks.stream()
              .filter(site -> reports(run.failure(), site))
              .findFirst()
              .orElseThrow()
              .id());
    }
  }

  private static boolean reports(String failure, CheckSite site) {
    String report =
        site.position() + ": failed: " + site.message() + " [" + site.kind().label() + "]";
    return failure.contains(site.position().toString())
        && failure.matches(
            ".*" + Pattern.quote(report).replaceAll("\\{\\d}", "\\\\E-?\\\\d+\\\\Q"));
  }

  private void compare(List<Run> checked, List<Run> sanitized) {
    for (int i = 0; i < checked.size(); i++) {
      Run ours = checked.get(i);
      Run plain = sanitized.get(i);
      String input = " on " + program.inputs().subList(4 * i, 4 * i + 4);
      if (!plain.isClean() && (ours.isClean() || ours.probes().size() > plain.probes().size())) {
        violations.putIfAbsent(Property.SANITIZER, plain.failure() + input);
      } else if (ours.isClean()
          && !ours.output().equals(plain.output())
          && !program.text().contains("/* varies */")) {
        violations.putIfAbsent(
            Property.BEHAVIOUR,
            "the output differs"
                + input
                + ": "
                + List.of(ours.output(), plain.output()).toString().replace("\n", " "));
      }
    }
  }

  private IntProgram extractWithDenials(Instrumented instrumented, Job job) {
    Map<String, byte[]> files = new HashMap<>(instrumented.files());
    String text =
        new String(Objects.requireNonNull(files.get("prog.c")), StandardCharsets.ISO_8859_1);
    files.put(
        "prog.c",
        bytes(SHOW.matcher(text).replaceAll(show -> denials(Integer.parseInt(show.group(1))))));
    try (Scratch edited = Scratch.holding(files)) {
      return Pipeline.extract(edited.folder(), options -> options, job);
    }
  }

  private String denials(int probe) {
    TreeSet<Long> values = seen.getOrDefault(probe, new TreeSet<>());
    StringBuilder code = new StringBuilder();
    int id = FIRST_DENIAL + 2 * probe;
    for (long value : extremes(values)) {
      code.append(
          "if (rand() == 1) { __strclean_check(%d, \"assert\", \"probe\", %d, 1, \"is %d\", seen != %dL); exit(0); }"
              .formatted(id++, probe, value, value));
    }
    return code.toString();
  }

  private static Set<Long> extremes(TreeSet<Long> values) {
    return values.isEmpty() ? values : new TreeSet<>(List.of(values.first(), values.last()));
  }

  private void judge(List<CheckResult> results, String domain) {
    for (CheckResult result : results) {
      int id = result.site().id();
      if (result.verdict().isProof() && (id >= FIRST_DENIAL || failed.contains(id))) {
        violations.putIfAbsent(
            id >= FIRST_DENIAL ? Property.VALUE : Property.PROOF,
            describe(result) + " under " + domain);
      }
    }
  }

  /** Where {@code work} has one calling context, no run gets past an error in it. */
  private void judgeErrors(List<CheckResult> results) {
    boolean once =
        program.start().equals(Program.ONCE)
            && program.body().stream().noneMatch(line -> line.contains("work("));
    for (CheckResult result : results) {
      if (once
          && result.verdict() == Verdict.ERROR
          && result.site().function().equals("work")
          && alwaysPassed.contains(result.site().id())) {
        violations.putIfAbsent(Property.ERROR, describe(result));
      }
    }
  }

  private void certify(Solution solution) {
    Cfg graph = solution.cfg();
    Set<Integer> proved =
        solution.results().stream()
            .filter(result -> result.verdict().isProof())
            .map(result -> result.site().id())
            .collect(Collectors.toSet());
    byte[] invariants =
        InvariantFile.write(InvariantFile.points(new CutGraph(graph), solution::invariant), "");
    List<Certifier.Objection> objections =
        new Certifier(bench.z3, LIMITS, graph)
            .certify(InvariantFile.read(invariants, "invariants", graph, ""), proved);
    count(Count.PROVED, proved.size());
    count(Count.CERTIFIED_PROGRAMS, objections.isEmpty() ? 1 : 0);
    objections.stream()
        .filter(Certifier.Objection::refuted)
        .forEach(each -> violations.putIfAbsent(Property.CERTIFICATE, each.message()));
  }

  private static String describe(CheckResult result) {
    CheckSite site = result.site();
    return site.position().toString().replaceFirst(".*/", "")
        + ": \""
        + site.message()
        + "\" is called "
        + result.verdict().label();
  }

  private void count(Count what, long more) {
    counts.merge(what, more, Long::sum);
  }

  private static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }
}
