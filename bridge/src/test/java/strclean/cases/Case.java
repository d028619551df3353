package strclean.cases;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One file of {@code testdata/cases}, split into its clean and its flawed program. Both keep the
 * file's line numbers.
 *
 * @param name as in "basics/copy.c"
 * @param failingLines where the flawed program fails, on the given arguments and input
 */
public record Case(
    String name,
    String clean,
    String flawed,
    Set<Integer> failingLines,
    List<String> arguments,
    String input) {
  /** Tests run in their module's folder. */
  public static final Path FOLDER = Path.of("..", "testdata", "cases");

  private static final Pattern WORD = Pattern.compile("'([^']*)'|\"([^\"]*)\"|(\\S+)");

  public static List<Case> all() {
    return in("");
  }

  /** The cases in a subfolder such as "basics", or the one case in a file. */
  public static List<Case> in(String path) {
    try (Stream<Path> files = Files.walk(FOLDER.resolve(path))) {
      List<Case> cases = new ArrayList<>();
      for (Path file : files.filter(found -> found.toString().endsWith(".c")).sorted().toList()) {
        cases.add(split(FOLDER.relativize(file).toString(), Files.readString(file)));
      }
      return cases;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Case split(String name, String text) {
    String flawed = variant(text, true);
    List<String> lines = flawed.lines().toList();
    Set<Integer> failing =
        IntStream.range(0, lines.size())
            .filter(i -> lines.get(i).contains("// FAILS"))
            .mapToObj(i -> i + 1)
            .collect(Collectors.toCollection(TreeSet::new));
    List<String> arguments =
        WORD.matcher(header(text, "args"))
            .results()
            .map(
                word ->
                    Stream.of(word.group(1), word.group(2), word.group(3))
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElseThrow())
            .toList();
    String input =
        Pattern.compile("\\\\x(\\p{XDigit}{2})")
            .matcher(header(text, "stdin"))
            .replaceAll(hex -> "\\\\%03o".formatted(Integer.parseInt(hex.group(1), 16)))
            .translateEscapes();
    return new Case(name, variant(text, false), flawed, failing, arguments, input);
  }

  private static String header(String text, String key) {
    Matcher line = Pattern.compile("(?m)^// " + key + ": (.*)$").matcher(text);
    return line.find() ? line.group(1) : "";
  }

  private static String variant(String text, boolean flawed) {
    StringBuilder kept = new StringBuilder();
    boolean inSwitch = false;
    boolean side = false;
    for (String line : text.lines().toList()) {
      String word = line.strip();
      if (word.equals("#ifdef FLAW") || word.equals("#ifndef FLAW")) {
        inSwitch = true;
        side = word.equals("#ifdef FLAW");
      } else if (inSwitch && word.equals("#else")) {
        side = !side;
      } else if (inSwitch && word.equals("#endif")) {
        inSwitch = false;
      } else if (!inSwitch || side == flawed) {
        kept.append(line);
      }
      kept.append('\n');
    }
    return kept.toString();
  }

  /** Writes one variant as {@code prog.c} into the folder. */
  public Path write(boolean isFlawed, Path folder) {
    try {
      return Files.writeString(
          Files.createDirectories(folder).resolve("prog.c"), isFlawed ? flawed : clean);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public String toString() {
    return name;
  }
}
