package strclean.campaign;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Writes seeded C programs that work near the edges of their buffers. Each draws on a few topics
 * and a few buffers only, so that its statements meet and the analysis stays sharp enough to err.
 */
final class StringPrograms {
  private static final Pattern HOLE = Pattern.compile("@([A-Z])(\\d?)");
  private static final int RUNS = 12;
  private static final int MOST_BUFFERS = 4;
  private static final List<String> TEXTS =
      List.of("", "a", "7", "b:", "one", "12 4", "hello", "abcdefghij");
  private static final List<String> STARTS =
      List.of(
          Program.ONCE,
          Program.ONCE,
          Program.ONCE,
          Program.ONCE + "\nwork(0, argv[3], j, i & 3, text, argv[4]);",
          "for (int turn = 0; turn < 2; turn++) " + Program.ONCE);

  private final Parts parts;
  private final Random random;
  private final Map<Character, List<String>> choices = new HashMap<>();
  private final List<String> body = new ArrayList<>();
  private final List<String> touched = new ArrayList<>();

  private StringPrograms(Parts parts, long seed, List<Parts.Topic> topics) {
    this.parts = parts;
    random = random(seed);
    for (Parts.Topic topic : topics) {
      topic
          .choices()
          .forEach(
              (hole, more) -> choices.computeIfAbsent(hole, key -> new ArrayList<>()).addAll(more));
    }
    List<String> buffers = choices('B');
    Collections.shuffle(buffers, random);
    choices.put('B', buffers.subList(0, MOST_BUFFERS));
  }

  /** Neighbouring seeds would start alike without the multiplier. */
  private static Random random(long seed) {
    return new Random(seed * 0x9E3779B97F4A7C15L);
  }

  static Program generate(Parts parts, long seed) {
    Random random = random(~seed);
    List<Parts.Topic> topics =
        new ArrayList<>(parts.language.subList(0, random.nextInt(4) == 0 ? 1 : 2));
    topics.add(parts.language.get(2 + random.nextInt(parts.language.size() - 2)));
    List<Parts.Topic> others = random.nextBoolean() ? parts.language : parts.library.subList(0, 2);
    topics.add(others.get(random.nextInt(others.size())));
    if (random.nextInt(4) == 0) {
      topics.add(parts.library.get(random.nextInt(parts.library.size())));
    }
    StringPrograms writer = new StringPrograms(parts, seed, topics);
    writer.block(topics, 2 + random.nextInt(3), "");
    return writer.program(writer.pick(STARTS));
  }

  /** A program that makes one of these calls, as its input decides, and shows what came of it. */
  static Program calling(Parts parts, Parts.Topic topic, List<String> calls, long seed) {
    StringPrograms writer = new StringPrograms(parts, seed, List.of(parts.language.get(0), topic));
    for (int i = 0; i < calls.size(); i++) {
      writer.body.add("if ((unsigned char)given[9] == " + i + ") {");
      writer.statement(calls.get(i), "  ");
      writer.body.add("  return;");
      writer.body.add("}");
    }
    Program program = writer.program("text[9] = atoi(argv[2]) / 4;\n" + Program.ONCE);
    List<String> inputs = new ArrayList<>();
    for (int i = 0; i < calls.size(); i++) {
      inputs.addAll(writer.inputs(4 * i, RUNS / 2));
    }
    return new Program(program.declarations(), program.body(), program.start(), inputs);
  }

  private Program program(String start) {
    List<Parts.Declaration> declarations = new ArrayList<>();
    for (Parts.Declaration each : parts.declarations) {
      String storage = each.kind().equals("var") && random.nextInt(4) == 0 ? "static " : "";
      declarations.add(
          new Parts.Declaration(each.kind(), each.name(), storage + fill(each.text())));
    }
    return new Program(declarations, body, start, inputs(0, RUNS));
  }

  private List<String> inputs(int base, int runs) {
    List<String> words = new ArrayList<>();
    for (int run = 0; run < runs; run++) {
      words.add(String.valueOf(random.nextInt(9) - 1));
      words.addAll(List.of(String.valueOf(base + run % 4), pick(TEXTS), pick(TEXTS)));
    }
    return words;
  }

  private void block(List<Parts.Topic> topics, int statements, String indent) {
    for (int count = 0; count < statements; count++) {
      int choice = random.nextInt(indent.isEmpty() ? 10 : 40);
      if (choice < 2) {
        body.add(
            indent + (choice == 0 ? fill("if (@T) {") : "for (int turn = 0; turn < j; turn++) {"));
        block(topics, 2, indent + "  ");
        body.add(indent + "}");
        probe(fill("@O"), indent);
      } else {
        statement(pick(pick(topics).statements()), indent);
      }
    }
  }

  /** At least one probe follows each statement, which also tells how far a run got. */
  private void statement(String template, String indent) {
    touched.clear();
    body.add(indent + fill(template));
    if (Program.mentions(template, "k")) {
      probe("k", indent);
    }
    if (!touched.isEmpty()) {
      probe("strnlen(" + pick(touched) + ", " + (random.nextBoolean() ? 4 : 99) + ")", indent);
    }
    probe(fill("@O"), indent);
  }

  private void probe(String value, String indent) {
    body.add(indent + "seen = (long)(" + value + "); show(#, seen);");
  }

  private String fill(String template) {
    Map<String, String> bound = new HashMap<>();
    return HOLE.matcher(template)
        .replaceAll(
            hole ->
                Matcher.quoteReplacement(
                    hole.group(2).isEmpty()
                        ? choose(hole.group(1).charAt(0))
                        : bound.computeIfAbsent(hole.group(), key -> choose(key.charAt(1)))));
  }

  private String choose(char hole) {
    String choice = fill(pick(choices(hole != 'S' ? hole : random.nextInt(3) == 0 ? 'B' : 'R')));
    if (hole == 'B' || hole == 'A') {
      touched.add(choice);
    }
    return choice;
  }

  private List<String> choices(char hole) {
    return Objects.requireNonNull(choices.get(hole));
  }

  private <T> T pick(List<T> options) {
    return options.get(random.nextInt(options.size()));
  }
}
