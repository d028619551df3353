package strclean.crosscheck;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import strclean.cfg.Cfg;
import strclean.export.CutGraph;
import strclean.export.HornClauses;
import strclean.export.InvariantFile;
import strclean.export.Precision;
import strclean.export.SvComp;
import strclean.integer.IntExpr;
import strclean.integer.IntProgram;
import strclean.integer.IntType;
import strclean.integer.Operator;
import strclean.integer.text.ExpressionPrinter;
import strclean.integer.text.ProgramReader;
import strclean.process.Command;
import strclean.results.CheckResult;
import strclean.results.SourceFiles;
import strclean.results.Verdict;
import strclean.solver.Solution;
import strclean.solver.Solver;
import strclean.testing.Interpreter;
import strclean.testing.ProgramGenerator;

/** Holds the exports against concrete runs, and the solver's invariants against Z3. */
class EncodingTest {
  private static final Z3 Z3_SERVER = Z3.bundled();
  private static final Limits LIMITS = new Limits(Duration.ofMinutes(2), 2048, 1);
  private static final List<IntType> TYPES =
      List.of(IntType.INT, new IntType(32, false), IntType.LONG, new IntType(64, false));

  @AfterAll
  static void stop() {
    Z3_SERVER.close();
  }

  private static List<BigInteger> values(IntType type) {
    return Stream.concat(
            Stream.of(type.min(), type.max()),
            Stream.of(0L, 1L, -1L, 5L, -13L, 31L, 0x5A0FL).map(BigInteger::valueOf))
        .map(type::wrap)
        .toList();
  }

  private static String literal(BigInteger value, IntType type) {
    return ExpressionPrinter.print(new IntExpr.Constant(value, type));
  }

  /** Statements that apply the operator to sampled operands, and then go on as `then` says. */
  private static String samples(
      Operator operator, boolean defined, BiFunction<String, String, String> then) {
    Random random = new Random(operator.name().hashCode());
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < 40; i++) {
      IntType type = TYPES.get(i % TYPES.size());
      BigInteger left = values(type).get(random.nextInt(values(type).size()));
      BigInteger right = values(type).get(random.nextInt(values(type).size()));
      Optional<BigInteger> result = operator.apply(left, right, type);
      if (result.isPresent() == defined) {
        String b = i % 3 == 0 ? literal(right, type) : "b";
        text.append(
            "{ %s a = ?, b = ?; assume(a == %s && b == %s); %s }\n"
                .formatted(
                    ExpressionPrinter.typeName(type),
                    literal(left, type),
                    literal(right, type),
                    then.apply(
                        "(a " + operator.symbol() + " " + b + ")",
                        literal(result.orElse(BigInteger.valueOf(77)), type))));
      }
    }
    return text.toString();
  }

  private static Reply horn(String text, Precision precision) {
    IntProgram program = ProgramReader.read(text, "p.c");
    return Z3_SERVER.run(
        new HornClauses(Cfg.of(program), Task.ids(program.checks()), precision).text(), LIMITS);
  }

  @ParameterizedTest
  @EnumSource(Operator.class)
  void clausesAllowEveryResultOfTheMachine(Operator operator) {
    BiFunction<String, String, String> pass =
        (operation, result) -> "assume(" + operation + " == " + result + ");";
    assertThat(
            horn(
                    samples(operator, true, pass) + samples(operator, false, pass) + "assert(0);",
                    Precision.MORE_RUNS)
                .text())
        .startsWith("unsat");
  }

  @ParameterizedTest
  @EnumSource(Operator.class)
  void exactClausesAllowNoOtherResult(Operator operator) {
    String checks =
        samples(
            operator,
            true,
            (operation, result) ->
                "if (?) { assert(" + operation + " == " + result + "); return 0; }");
    assertThat(horn(checks, Precision.FEWER_RUNS).text()).startsWith("sat");
  }

  @Test
  void svcompHasNoUndefinedBehaviourAndTheSameResults(@TempDir Path folder) throws IOException {
    String text =
        Stream.of(Operator.values())
            .flatMap(
                operator ->
                    Stream.of(true, false)
                        .map(
                            defined ->
                                samples(
                                    operator,
                                    defined,
                                    (operation, result) ->
                                        "assert(" + operation + " == " + result + ");")))
            .collect(Collectors.joining())
            .replaceAll("assume\\(a == (.*) && b == (.*?)\\); ", "a = $1; b = $2; ");
    IntProgram program = ProgramReader.read(text, "p.c");
    String inputs =
        "int __VERIFIER_nondet_int(void) { return 77; } unsigned __VERIFIER_nondet_uint(void) { return 77; }"
            + " long __VERIFIER_nondet_long(void) { return 77; } unsigned long __VERIFIER_nondet_ulong(void) { return 77; }";
    Files.writeString(
        folder.resolve("task.c"), SvComp.program(program, Task.ids(program.checks())) + inputs);
    var outcome =
        Command.of(
                "sh",
                "-c",
                "cc -w -fsanitize=undefined -fsanitize-undefined-trap-on-error task.c && ./a.out")
            .in(folder)
            .run();
    assertThat(outcome.status()).as(outcome.err()).isZero();
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 100_000})
  void z3ConfirmsTheSolversProofsOfGeneratedPrograms(long inliningBudget) {
    int proofs = 0;
    for (int seed = 0; seed < Integer.getInteger("programs", 15); seed++) {
      String text = ProgramGenerator.program(seed);
      Cfg graph = Cfg.of(ProgramReader.read(text, "p.c"), inliningBudget);
      Solution solution = Solver.solve(graph, Solver.Options.DEFAULT);
      Set<Integer> claimed =
          Task.ids(
              solution.results().stream()
                  .filter(check -> check.verdict().isProof())
                  .map(CheckResult::site)
                  .toList());
      byte[] file =
          InvariantFile.write(InvariantFile.points(new CutGraph(graph), solution::invariant), "");
      assertThat(
              new Certifier(Z3_SERVER, LIMITS, graph)
                  .certify(InvariantFile.read(file, "invariants", graph, ""), claimed))
          .as("seed %d%n%s", seed, text)
          .isEmpty();
      proofs += claimed.size();
    }
    assertThat(proofs).isGreaterThan(10);
  }

  @Test
  void z3NeverCallsAFailingCheckSafe() {
    int failing = 0;
    for (int seed = 0; seed < 10; seed++) {
      IntProgram program = ProgramReader.read(ProgramGenerator.program(seed), "p.c");
      Set<Integer> failed = new HashSet<>();
      for (int run = 0; run < 20; run++) {
        Interpreter interpreter = new Interpreter(program, run);
        interpreter.run();
        failed.addAll(interpreter.failed());
      }
      Task task =
          new Task(
              program,
              Cfg.of(program, seed % 2 * 100_000),
              new SourceFiles(file -> Optional.empty()),
              program.checks().stream().filter(site -> failed.contains(site.id())).toList(),
              LIMITS.withTime(Duration.ofSeconds(1)),
              done -> {});
      assertThat(new HornChecker(Z3_SERVER).check(task))
          .as("seed %d", seed)
          .noneMatch(answer -> answer.verdict() == Verdict.SAFE);
      failing += failed.size();
    }
    assertThat(failing).isPositive();
  }
}
