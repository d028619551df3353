package strclean.frontend.lex;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import strclean.source.Position;

/** The tokens that the preprocessor gave for one file, and all it said about their origin. */
public final class Preprocessed {
  /** How the marker of a header ends, unless more flags call it the system's. */
  private static final String ENTERED = "\" 1\n";

  private final List<String> tokens = new ArrayList<>();
  private final List<Marker> markers = new ArrayList<>();
  private final List<Marker> governing = new ArrayList<>();
  private final Macros macros = new Macros();
  private final Map<String, String> predefined = new HashMap<>();
  private final List<String> commandLine = new ArrayList<>();
  private final NavigableMap<Integer, List<String>> pragmas = new TreeMap<>();
  private final Deque<Inclusion> open = new ArrayDeque<>();
  private final String argument;
  private final Inclusion main;
  private int[] lines = new int[1024];
  private Marker current;
  private int line;

  /**
   * Reads the output of {@code cc -E -dD}.
   *
   * @param argument the name by which the compiler was given the file
   */
  public Preprocessed(String file, String argument, String output) {
    this.argument = argument;
    main = new Inclusion(file, false);
    current = new Marker(0, Marker.Kind.RENUMBER, main, file, 1);
    open.push(main);
    Lexer lexer = new Lexer(output);
    while (lexer.next()) {
      line += lexer.newlines();
      if (lexer.text().equals("#") && (lexer.newlines() > 0 || lexer.start() == 0)) {
        directive(lexer.restOfLine().stripLeading());
      } else {
        add(lexer.text());
      }
    }
  }

  /** The headers in the output that are not the system's, found without reading its tokens. */
  public static List<String> userHeaders(String output) {
    Set<String> names = new LinkedHashSet<>();
    for (int end = output.indexOf(ENTERED); end >= 0; end = output.indexOf(ENTERED, end + 1)) {
      String line = output.substring(output.lastIndexOf('\n', end) + 1, end + 1);
      if (line.startsWith("# 1 \"")) {
        names.add(Bytes.fileName(line.substring("# 1 ".length())));
      }
    }
    return List.copyOf(names);
  }

  public int size() {
    return tokens.size();
  }

  /** A token's spelling; empty outside the file. */
  public String text(int token) {
    return token >= 0 && token < tokens.size() ? tokens.get(token) : "";
  }

  /** The file and line of a token, by the {@code #line} directives in force, at column 1. */
  public Position line(int token) {
    int nearest = Math.min(token, size() - 1);
    return nearest < 0
        ? new Position(main.file(), 1, 1)
        : new Position(governing.get(nearest).file(), lines[nearest], 1);
  }

  public Inclusion inclusion(int token) {
    return token < size() ? governing.get(token).inclusion() : main;
  }

  public Inclusion main() {
    return main;
  }

  public List<Marker> markers() {
    return Collections.unmodifiableList(markers);
  }

  public Macros macros() {
    return macros;
  }

  /** The compiler's own macros, with the text of each. */
  public Map<String, String> predefined() {
    return Collections.unmodifiableMap(predefined);
  }

  /** The {@code #define} and {@code #undef} lines that the command line stands for. */
  public List<String> commandLine() {
    return Collections.unmodifiableList(commandLine);
  }

  /** What follows each {@code #pragma}, by the index of the next token. */
  public NavigableMap<Integer, List<String>> pragmas() {
    return Collections.unmodifiableNavigableMap(pragmas);
  }

  private void add(String token) {
    if (size() == lines.length) {
      lines = Arrays.copyOf(lines, size() * 2);
    }
    lines[size()] = line;
    governing.add(current);
    tokens.add(token);
  }

  private void directive(String text) {
    if (text.startsWith("define ") || text.startsWith("undef ")) {
      macro(text);
    } else if (text.startsWith("pragma ")) {
      pragmas.putIfAbsent(size(), new ArrayList<>());
      Objects.requireNonNull(pragmas.get(size())).add(text.substring("pragma ".length()).strip());
    } else if (Lexer.isNumber(text)) {
      marker(Lexer.split(text));
    }
  }

  private void macro(String text) {
    int start = text.indexOf(' ') + 1;
    int end = start;
    while (end < text.length() && text.charAt(end) != ' ' && text.charAt(end) != '(') {
      end++;
    }
    String name = text.substring(start, end);
    String definition = text.startsWith("define") ? text.substring(end) : null;
    macros.change(name.indexOf('\\') < 0 ? name : Lexer.split(name).get(0), size(), definition);
    if (current.file().startsWith("<command")) {
      commandLine.add("#".concat(text.stripTrailing()));
    } else if (current.file().equals("<built-in>") && definition != null) {
      predefined.put(name, definition.strip());
    }
  }

  private void marker(List<String> words) {
    if (words.size() < 2 || !words.get(0).matches("\\d+") || !Lexer.isString(words.get(1))) {
      return;
    }
    int number = new BigInteger(words.get(0)).intValue();
    String name = Bytes.fileName(words.get(1));
    boolean real = !isPseudoFile(name);
    String file = name.equals(argument) ? main.file() : name;
    List<String> flags = words.subList(2, words.size());
    if (flags.contains("1")) {
      boolean system = open.element().isSystem() || (real && flags.contains("3"));
      open.push(new Inclusion(file, system));
      if (real) {
        markers.add(new Marker(size(), Marker.Kind.ENTER, open.element(), file, number));
      }
    } else if (flags.contains("2") && open.size() > 1) {
      Inclusion left = open.pop();
      left.resumeAt(real && !isPseudoFile(left.file()) ? number : 0);
      if (!isPseudoFile(left.file())) {
        markers.add(new Marker(size(), Marker.Kind.LEAVE, left, file, number));
      }
    }
    current = new Marker(size(), Marker.Kind.RENUMBER, open.element(), file, number);
    if (real && !flags.contains("1") && !flags.contains("2")) {
      markers.add(current);
    }
    line = number - 1;
  }

  private static boolean isPseudoFile(String name) {
    return name.equals("<built-in>") || name.startsWith("<command");
  }
}
