package strclean.frontend;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import strclean.c.Constants;
import strclean.c.Declarator;
import strclean.c.Expr;
import strclean.c.Initializer;
import strclean.c.Struct;
import strclean.c.TranslationUnit;
import strclean.c.Type;
import strclean.process.Command;

/** Our types, layout, constants and initialisers are the compiler's. */
class AgreementTest {
  private static final List<String> INTEGERS =
      List.of(
          "char",
          "unsigned char",
          "short",
          "unsigned short",
          "int",
          "unsigned",
          "long",
          "unsigned long",
          "long long",
          "unsigned long long");
  private static final List<String> OPERATORS =
      List.of("+", "-", "*", "&", "|", "^", "<", ">=", "==", "&&", "||");

  private final Random random = new Random(1);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "gcc",
        "clang",
        "gcc -m32 -ffreestanding",
        "gcc -funsigned-char -fshort-enums -fshort-wchar"
      })
  void onChosenConstants(String compiler, @TempDir Path folder) {
    assertConstantsAgree(Sample.in(folder, compiler), Sample.resource("constants.c"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"gcc", "clang -m32", "clang --target=aarch64-linux-gnu"})
  void onRandomExpressionsAndLayouts(String compiler, @TempDir Path folder) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < 300; i++) {
      String value = expression(3);
      text.append("V(%s) V(sizeof(%s)) V((%s) * 0 - 1 < 0)\n".formatted(value, value, value));
      text.append(struct(i));
      text.append(
          "V(sizeof(s%d)) V(_Alignof(s%d)) V(__builtin_offsetof(s%d, z))\n".formatted(i, i, i));
    }
    assertConstantsAgree(Sample.in(folder, compiler), text.toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"gcc", "clang"})
  void onTheBytesOfInitialisedObjects(String compiler, @TempDir Path folder) {
    StringBuilder text = new StringBuilder(Sample.resource("initialisers.c"));
    for (int i = 0; i < 200; i++) {
      text.append(struct(i)).append("s%d o%d = {-1, 2, -3, 4, -5, 6};\n".formatted(i, i));
    }
    Sample sample = Sample.in(folder, compiler);
    List<Declarator> objects = declarators(sample.read(text.toString()));
    text.append("int printf(const char *, ...);\nint main(void) {\n");
    for (Declarator object : objects) {
      text.append(
          "printf(\"\\n@ \"); for (int i = 0; i < sizeof @; i++) printf(\"%02x\", ((unsigned char *)&@)[i]);\n"
              .replace("@", object.symbol().name()));
    }
    String program = folder.resolve("program").toString();
    sample.compile(text + "}", "-o", program);
    assertThat(objects.stream().map(object -> object.symbol() + " " + image(object)))
        .containsExactlyElementsOf(Command.of(program).run().out().lines().skip(1).toList());
  }

  /** Reads each V as a variable's value, and has the compiler assert that it is that. */
  private static void assertConstantsAgree(Sample sample, String text) {
    String naming = "#define N_(n) value_##n\n#define NAME(n) N_(n)\n";
    TranslationUnit unit =
        sample.read(
            naming + "#define V(...) long long NAME(__COUNTER__) = (__VA_ARGS__);\n" + text);
    StringBuilder values = new StringBuilder(naming);
    for (Declarator variable : declarators(unit)) {
      if (variable.symbol().name().startsWith("value_")) {
        Expr value = Objects.requireNonNull(variable.initializer()).entries().get(0).value();
        values.append(
            "#define %s %sULL\n"
                .formatted(
                    variable.symbol(),
                    Long.toUnsignedString(Constants.evaluate(value).orElseThrow().longValue())));
      }
    }
    assertThat(values).contains("value_80");
    sample.compile(
        values
            + "#define V(...) _Static_assert((long long)(__VA_ARGS__) == NAME(__COUNTER__), #__VA_ARGS__);\n"
            + text,
        "-fsyntax-only");
  }

  private static List<Declarator> declarators(TranslationUnit unit) {
    return unit.declarations().stream().flatMap(each -> each.declarators().stream()).toList();
  }

  private static String image(Declarator object) {
    BitSet bits = new BitSet();
    for (Initializer.Entry entry : Objects.requireNonNull(object.initializer()).entries()) {
      int start = (int) entry.offset() * 8;
      Struct.Member field = entry.bitField();
      if (entry.value() instanceof Expr.Literal text && entry.type() instanceof Type.Array array) {
        int width = (int) array.element().size() * 8;
        for (int i = 0; i < Math.min(text.units().size(), array.count()); i++) {
          store(bits, start + i * width, width, BigInteger.valueOf(text.units().get(i)));
        }
      } else {
        store(
            bits,
            start + (field == null ? 0 : field.bitOffset()),
            field == null ? (int) entry.type().size() * 8 : field.bitWidth(),
            Constants.evaluate(entry.value()).orElseThrow());
      }
    }
    return HexFormat.of()
        .formatHex(Arrays.copyOf(bits.toByteArray(), (int) object.symbol().type().size()));
  }

  private static void store(BitSet bits, int start, int width, BigInteger value) {
    for (int i = 0; i < width; i++) {
      bits.set(start + i, value.testBit(i));
    }
  }

  private String expression(int depth) {
    if (depth == 0) {
      return pick(List.of("0", "1", "200", "40000", "0x80000000", "4294967296", "~0"))
          + pick(List.of("", "", "u", "l", "ull"));
    }
    String operand = expression(depth - 1);
    return switch (random.nextInt(6)) {
      case 0 -> "(" + pick(INTEGERS) + ")" + operand;
      case 1 -> pick(List.of("- ", "~", "!")) + operand;
      case 2 -> "(" + expression(0) + " ? " + operand + " : " + expression(depth - 1) + ")";
      case 3 -> "(" + operand + pick(List.of(" / 7", " % 7u", " >> 3l")) + ")";
      default -> "(" + operand + " " + pick(OPERATORS) + " " + expression(depth - 1) + ")";
    };
  }

  private String struct(int number) {
    StringBuilder text =
        new StringBuilder("#pragma pack(" + pick(List.of("", "", "", "1", "2", "4")));
    text.append(")\ntypedef ").append(pick(List.of("struct", "struct", "struct", "union")));
    text.append(" { ");
    for (int i = random.nextInt(6); i > 0; i--) {
      int type = random.nextInt(INTEGERS.size());
      int width = 1 + random.nextInt(Math.min(32, 8 << (type / 2)));
      text.append(INTEGERS.get(type))
          .append(
              pick(
                  List.of(
                      " m" + i,
                      " m" + i + "[3]",
                      " m" + i + " : " + width,
                      " m" + i + " : " + width + " __attribute__((packed))",
                      " : " + width,
                      " : 0",
                      " m" + i + " __attribute__((packed))",
                      " m" + i + " __attribute__((aligned(8)))")))
          .append("; ");
    }
    String attribute = pick(List.of("", "", "packed", "aligned(16)"));
    return text + "char z; } __attribute__((" + attribute + ")) s" + number + ";\n";
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
