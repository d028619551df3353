package strclean.integer.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import strclean.check.CheckKind;
import strclean.check.CheckSite;
import strclean.integer.IntExpr;
import strclean.integer.IntFunction;
import strclean.integer.IntProgram;
import strclean.integer.IntStmt;
import strclean.integer.IntType;
import strclean.integer.Operator;
import strclean.integer.Variable;
import strclean.source.Position;

class RoundTripTest {
  private static final String AWKWARD = "a\"b */ /* \\\n??/ \t\0é\u202e\uD83D\uDE00:1:2\\";
  private static final List<IntType> TYPES =
      Stream.of(8, 16, 32, 64, 128)
          .flatMap(bits -> Stream.of(new IntType(bits, true), new IntType(bits, false)))
          .toList();

  @Property(tries = 300, seed = "1")
  void printingThenReadingGivesTheSameProgram(@ForAll long seed, @ForAll String text) {
    IntProgram program = program(new Random(seed), text + AWKWARD, 5);
    assertThat(ProgramReader.read(ProgramPrinter.print(program), "p.c")).isEqualTo(program);
  }

  @ParameterizedTest
  @ValueSource(strings = {"gcc", "clang"})
  void compilersAcceptTheText(String compiler, @TempDir Path folder) throws Exception {
    Path file = folder.resolve("program.c");
    Files.writeString(file, ProgramPrinter.print(program(new Random(7), AWKWARD, 300)));
    ProcessBuilder builder =
        new ProcessBuilder(
            "sh",
            "-c",
            "command -v $0 || exit 77; $0 -w -trigraphs -fsyntax-only \"$1\"",
            compiler,
            file.toString());
    Process process = builder.redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assumeTrue(process.waitFor() != 77, compiler + " is not installed");
    assertThat(process.exitValue()).as(output).isZero();
  }

  private static IntProgram program(Random random, String text, int size) {
    Position position = new Position(text, 3, 4);
    Variable parameter = new Variable("p", IntType.LONG);
    List<IntStmt> body =
        new ArrayList<>(List.of(new IntStmt.Line(position), new IntStmt.Label("top")));
    for (int i = 0; i < size; i++) {
      IntType type = anyType(random);
      body.add(new IntStmt.Assign(variable(type), expression(random, type, 3)));
      IntStmt check = new IntStmt.Check(9, expression(random, 3), List.of(expression(random, 1)));
      IntStmt call =
          new IntStmt.Call(
              i % 2 == 0 ? null : variable(IntType.INT),
              "f_2",
              List.of(expression(random, IntType.LONG, 2)));
      IntStmt inner =
          new IntStmt.If(
              expression(random, 2),
              List.of(new IntStmt.Break(), new IntStmt.Line(position)),
              List.of(new IntStmt.Continue()));
      IntStmt outer =
          new IntStmt.If(expression(random, 2), List.of(new IntStmt.Goto("top")), List.of(inner));
      body.add(
          new IntStmt.While(
              expression(random, 2),
              List.of(check, call, outer, new IntStmt.Assume(expression(random, 2)))));
    }
    List<IntStmt> returning = List.of(new IntStmt.Return(new IntExpr.Any(IntType.INT, text)));
    return new IntProgram(
        TYPES.stream().map(RoundTripTest::variable).toList(),
        List.of(
            new IntFunction(
                "main", "main", null, List.of(), List.of(new Variable("l", IntType.INT)), body),
            new IntFunction("f_2", text, IntType.INT, List.of(parameter), List.of(), returning)),
        List.of(new CheckSite(9, CheckKind.READ_ONLY, position, text, text)),
        List.of(text));
  }

  private static Variable variable(IntType type) {
    return new Variable((type.signed() ? "s" : "u") + type.bits(), type);
  }

  private static IntType anyType(Random random) {
    return TYPES.get(random.nextInt(TYPES.size()));
  }

  private static IntExpr expression(Random random, int depth) {
    return expression(random, anyType(random), depth);
  }

  private static IntExpr expression(Random random, IntType type, int depth) {
    return switch (random.nextInt(depth == 0 ? 3 : type.bits() < 32 ? 4 : 9)) {
      case 0 -> new IntExpr.Read(variable(type));
      case 1 -> new IntExpr.Any(type, random.nextBoolean() ? null : "the call to f");
      case 2 -> {
        List<BigInteger> values =
            List.of(
                type.min(),
                type.max(),
                BigInteger.TEN,
                BigInteger.valueOf(-3),
                IntType.INT.min(),
                IntType.LONG.min());
        yield new IntExpr.Constant(type.wrap(values.get(random.nextInt(values.size()))), type);
      }
      case 3 -> new IntExpr.Cast(type, expression(random, depth - 1));
      case 4 ->
          new IntExpr.Conditional(
              expression(random, depth - 1),
              expression(random, type, depth - 1),
              expression(random, type, depth - 1));
      case 5 -> new IntExpr.Cast(type, new IntExpr.Not(expression(random, depth - 1)));
      default -> {
        Operator operator = Operator.values()[random.nextInt(Operator.values().length)];
        IntType right = operator.isShift() || operator.isLogical() ? anyType(random) : type;
        IntExpr binary =
            new IntExpr.Binary(
                operator,
                expression(random, type, depth - 1),
                expression(random, right, depth - 1));
        yield binary.type().equals(type) ? binary : new IntExpr.Cast(type, binary);
      }
    };
  }
}
