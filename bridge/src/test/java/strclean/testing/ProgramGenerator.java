package strclean.testing;

import java.util.Random;

/** Writes random integer programs, the same for the same seed. */
public final class ProgramGenerator {
  private static final String[] TYPES = {
    "int", "int", "int", "long", "long", "unsigned", "unsigned long", "unsigned char", "signed char"
  };
  private static final String[] OPERATORS = "+ + + + - - - * / % & | ^ << >>".split(" ", -1);
  private static final String[] COMPARISONS = {"<", "<", "<=", ">", ">=", "==", "!="};
  private static final String[] EDGES = {
    "-1", "127", "255", "2147483647", "4294967295U", "1L << 40"
  };
  private static final String[] VARIABLES = {"a", "a", "b", "b", "c", "d", "g", "h"};

  private final Random random;
  private final StringBuilder text = new StringBuilder();
  private int functions;
  private boolean loops;
  private int labels;
  private int loopDepth;

  private ProgramGenerator(long seed) {
    random = new Random(seed * 7919 + 1);
  }

  /** With mixed types, loops, jumps into and out of them, calls and recursion. */
  public static String program(long seed) {
    ProgramGenerator generator = new ProgramGenerator(seed);
    generator.functions = generator.random.nextInt(3);
    generator.loops = true;
    return generator.write();
  }

  /** With branches only. */
  public static String withoutLoops(long seed) {
    return new ProgramGenerator(seed).write();
  }

  private String write() {
    text.append(pick(TYPES) + " g; " + pick(TYPES) + " h;\n");
    for (int i = 0; i < functions; i++) {
      text.append(pick(TYPES) + " f" + i + "(" + pick(TYPES) + " a, " + pick(TYPES) + " b) {\n");
      text.append("if (a <= 0) return b;\n");
      body(3);
    }
    text.append("int main(void) {\n");
    text.append(pick(TYPES) + " a = ?; " + pick(TYPES) + " b = " + constant() + ";\n");
    text.append("assume(0 <= a && a <= " + (1 + random.nextInt(20)) + ");\n");
    body(7);
    return text.toString();
  }

  private void body(int length) {
    labels = 0;
    text.append(pick(TYPES) + " c = " + constant() + "; " + pick(TYPES) + " d = 0;\n");
    block(length, 3);
    text.append("L" + labels + ": return " + value(1) + ";\n}\n");
  }

  private void block(int length, int depth) {
    for (int i = 0; i < length; i++) {
      statement(depth);
    }
  }

  private void statement(int depth) {
    String target = pick(VARIABLES);
    switch (random.nextInt(depth > 0 ? 16 : 10)) {
      case 0, 1, 2 -> text.append(target + " = " + value(2) + ";\n");
      case 3, 4 -> text.append(target + pick(" += ", " += ", " -= ") + random.nextInt(4) + ";\n");
      case 5, 6 -> text.append("assert(" + pick(condition(1), loose(), loose()) + ");\n");
      case 7 -> text.append(target + " = ?; assume(" + target + " >= 0 && " + loose() + ");\n");
      case 8 -> text.append(target + " = " + (functions > 0 ? call() : value(1)) + ";\n");
      case 9 -> jump();
      case 10, 11, 12 -> loop(target, depth);
      default -> choice(depth);
    }
  }

  private void choice(int depth) {
    text.append("if (" + condition(2) + ") {\n");
    block(1 + random.nextInt(2), depth - 1);
    text.append("} else {\n");
    block(random.nextInt(2), depth - 1);
    text.append("}\n");
  }

  private void loop(String counter, int depth) {
    if (!loops) {
      choice(depth);
      return;
    }
    String upwards = "for (%1$s = 0; %1$s " + pick("<", "<=", "!=") + " " + value(0) + "; %1$s++)";
    String head =
        pick(upwards, upwards, "while (%1$s-- > 0)", "while (?)").replace("%1$s", counter);
    text.append(head + " {\n");
    loopDepth++;
    block(1 + random.nextInt(3), depth - 1);
    loopDepth--;
    text.append("}\n");
  }

  private void jump() {
    int kind = random.nextInt(4);
    if (kind == 0) {
      text.append("L" + labels++ + ": ;\n");
    } else if (kind == 1 || loopDepth == 0) {
      int label = loops ? random.nextInt(labels + 1) : labels;
      text.append("if (" + condition(1) + ") goto L" + label + ";\n");
    } else {
      text.append("if (" + condition(1) + ") " + pick("break", "continue") + ";\n");
    }
  }

  private String call() {
    return "f" + random.nextInt(functions) + "(" + pick("a - 1", "b", "3") + ", " + value(1) + ")";
  }

  /** A condition that often holds, so that runs go on and proofs happen. */
  private String loose() {
    return pick(VARIABLES) + pick(" <= 20", " < 40", " >= 0", " != 7", " <= a + 10");
  }

  private String condition(int depth) {
    return switch (random.nextInt(depth > 0 ? 9 : 6)) {
      case 0 -> value(1);
      case 6, 7 -> "(" + condition(depth - 1) + pick(" && ", " || ") + condition(depth - 1) + ")";
      case 8 -> "!(" + condition(depth - 1) + ")";
      default -> value(random.nextInt(2)) + " " + pick(COMPARISONS) + " " + value(0);
    };
  }

  private String value(int depth) {
    return switch (random.nextInt(depth > 0 ? 12 : 3)) {
      case 0 -> constant();
      case 1, 2 -> pick(VARIABLES);
      case 3 -> "(" + pick(TYPES) + ") " + value(depth - 1);
      case 4 -> "(" + condition(0) + " ? " + value(depth - 1) + " : " + value(depth - 1) + ")";
      case 5 -> "(" + condition(0) + ")";
      default -> "(" + value(depth - 1) + " " + pick(OPERATORS) + " " + value(depth - 1) + ")";
    };
  }

  private String constant() {
    return random.nextInt(12) == 0 ? "(" + pick(EDGES) + ")" : "" + random.nextInt(11);
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
