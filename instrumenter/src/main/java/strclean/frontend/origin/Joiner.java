package strclean.frontend.origin;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import strclean.frontend.lex.Bytes;
import strclean.frontend.lex.Inclusion;
import strclean.frontend.lex.Lexer;
import strclean.frontend.lex.Marker;
import strclean.frontend.lex.Preprocessed;
import strclean.source.InputException;
import strclean.source.Position;

/** Builds the text that stands on its own, by following the directives that took effect. */
final class Joiner {
  /** Macros on the command line that the front end or the compiler put there, not the user. */
  private static final Set<String> NOT_THE_USERS =
      Set.of("__NO_CTYPE", "_FORTIFY_SOURCE", "__GCC_HAVE_DWARF2_CFI_ASM");

  private final Preprocessed output;
  private final Headers headers;
  private final Aligner aligner;
  private final StringBuilder text = new StringBuilder();
  private final NavigableMap<Integer, Position> numbering = new TreeMap<>();
  private final Set<String> replacedHeaders = new HashSet<>();

  Joiner(Preprocessed output, Headers headers) {
    this.output = output;
    this.headers = headers;
    this.aligner = new Aligner(output);
  }

  JoinedText join(String mainSource) {
    for (String directive : output.commandLine()) {
      if (!NOT_THE_USERS.contains(Lexer.split(directive).get(2))) {
        text.append(directive).append('\n');
      }
    }
    Inclusion forced;
    while ((forced = aligner.nextInclusion()) != null && forced.resumeLine() == 0) {
      if (forced.file().endsWith("/stdc-predef.h")) {
        passSystemHeader(forced);
      } else {
        insert(forced);
      }
    }
    // The marker that starts the main file must not be taken for that of a #line in it.
    aligner.skipMarkers(Math.min(1, aligner.renumberings().size()));
    new Copy(output.main(), mainSource).run();
    return new JoinedText(text.toString(), numbering, aligner.placement());
  }

  /** Writes a user's header itself, or an {@code #include} that finds a system header anywhere. */
  private void insert(Inclusion header) {
    replacedHeaders.add(baseName(header.file()));
    if (header.isSystem()) {
      String path = Bytes.encode(headers.locate(header.file()).toString());
      text.append("#include \"").append(path).append("\"\n");
      passSystemHeader(header);
    } else {
      aligner.enterNextInclusion();
      new Copy(header, headers.read(header.file())).run();
    }
  }

  private void passSystemHeader(Inclusion header) {
    aligner.enterNextInclusion();
    aligner.leave(header);
  }

  private void setLine(String file, int line) {
    text.append("#line ").append(line).append(' ');
    text.append(Bytes.quote(Bytes.encode(file))).append('\n');
    numbering.put(text.length(), new Position(file, line, 1));
  }

  private static String baseName(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  /** Copies one file into the text. */
  private final class Copy {
    private final Inclusion inclusion;
    private final String source;
    private final Lines lines;
    private final List<Passage> passages;
    private final Deque<Passage> lineDirectives = new ArrayDeque<>();
    private String file;
    private int lineShift;
    private int copied;
    private int openConditions;

    Copy(Inclusion inclusion, String source) {
      this.inclusion = inclusion;
      this.source = source;
      this.lines = new Lines(source);
      this.passages = Passage.split(source);
      this.file = inclusion.file();
      for (Passage passage : passages) {
        if (passage.setsLine()) {
          lineDirectives.add(passage);
        }
      }
    }

    void run() {
      setLine(file, 1);
      for (Passage passage : passages) {
        if (passage.setsLine()) {
          renumber(lineDirectives.remove());
        } else if (passage.directive()) {
          directive(passage);
        } else if (!outputIsFurtherOn()) {
          int shift = text.length() - copied;
          aligner.align(
              passage.words(), new Aligner.Frame(inclusion, file, lines, lineShift, shift));
        }
      }
      copyTo(source.length());
      endLine();
      for (Inclusion missed : aligner.leave(inclusion)) {
        if (!missed.isSystem()) {
          throw new InputException(
              inclusion.file() + ": cannot find the #include that reads " + missed.file());
        }
      }
    }

    private void endLine() {
      if (text.charAt(text.length() - 1) != '\n') {
        text.append('\n');
      }
      if (source.stripTrailing().endsWith("\\")) {
        text.append('\n');
      }
    }

    /** Whether this may be skipped code whose line numbers the next {@code #line} uses again. */
    private boolean outputIsFurtherOn() {
      return openConditions > 0
          && !lineDirectives.isEmpty()
          && Lexer.isNumber(lineDirectives.element().word(numberIndex(lineDirectives.element())))
          && markerOf(lineDirectives.element()) >= 0;
    }

    private void directive(Passage passage) {
      switch (passage.word(1)) {
        case "include", "include_next", "import" -> include(passage);
        case "if", "ifdef", "ifndef" -> {
          openConditions++;
          settleHasInclude(passage);
        }
        case "elif" -> settleHasInclude(passage);
        case "endif" -> openConditions--;
        case "pragma" -> {
          if (passage.word(2).equals("once") || passage.word(3).equals("system_header")) {
            replace(passage.start(), passage.end(), "");
          }
        }
        default -> {}
      }
    }

    private void include(Passage passage) {
      int nextLine = lines.line(passage.end()) + lineShift + 1;
      Inclusion header = aligner.nextInclusion();
      if (header == null || !isReadBy(header, passage, nextLine)) {
        String name = headerName(passage, 2);
        if (name.isEmpty() || replacedHeaders.contains(baseName(name))) {
          replace(passage.start(), passage.end(), "");
        }
      } else if (header.isSystem()
          && passage.word(1).equals("include")
          && !headers.needsFlag(header.file())) {
        passSystemHeader(header);
      } else {
        copyTo(passage.start());
        copied = Math.min(passage.end() + 1, source.length());
        insert(header);
        setLine(file, nextLine);
      }
    }

    private boolean isReadBy(Inclusion header, Passage passage, int nextLine) {
      String name = headerName(passage, 2);
      return header.resumeLine() >= lines.line(passage.start()) + lineShift
          && header.resumeLine() <= nextLine
          && (name.isEmpty() || baseName(name).equals(baseName(header.file())));
    }

    /** The name in quotes or angle brackets that starts at a word; empty if there is none. */
    private String headerName(Passage passage, int index) {
      String first = passage.word(index);
      if (Lexer.isString(first)) {
        return Bytes.decode(first.substring(1, first.length() - 1));
      } else if (!first.equals("<")) {
        return "";
      }
      int start = passage.words().get(index).end();
      int end = source.indexOf('>', start);
      return end < 0 || end > passage.end() ? "" : Bytes.decode(source.substring(start, end));
    }

    /** Answers each {@code __has_include} whose answer depends on flags or on the file's folder. */
    private void settleHasInclude(Passage passage) {
      List<Passage.Word> words = passage.words();
      for (int i = 0; i < words.size(); i++) {
        String name = passage.word(i).equals("__has_include") ? headerName(passage, i + 2) : "";
        if (!name.isEmpty()
            && headers.isLocal(name, Lexer.isString(passage.word(i + 2)), inclusion.file())) {
          int close = i + 3;
          while (close < words.size() - 1 && !passage.word(close).equals(")")) {
            close++;
          }
          if (passage.word(close).equals(")")) {
            replace(words.get(i).start(), words.get(close).end(), " 1 ");
          }
        }
      }
    }

    private void renumber(Passage passage) {
      int index = markerOf(passage);
      if (index >= 0) {
        Marker marker = aligner.renumberings().get(index);
        aligner.skipMarkers(index + 1);
        file = marker.file();
        lineShift = marker.line() - lines.line(passage.end()) - 1;
        copyTo(Math.min(passage.end() + 1, source.length()));
        numbering.put(text.length(), new Position(file, marker.line(), 1));
      }
    }

    /** Which of the waiting markers a {@code #line} gave rise to; -1 if none. */
    private int markerOf(Passage passage) {
      String number = passage.word(numberIndex(passage));
      List<Marker> waiting = aligner.renumberings();
      if (!Lexer.isNumber(number)) {
        return waiting.isEmpty() ? -1 : 0;
      }
      String name = passage.word(numberIndex(passage) + 1);
      String base = baseName(Lexer.isString(name) ? Bytes.fileName(name) : file);
      for (int i = 0; i < waiting.size(); i++) {
        if (isDecimal(number, waiting.get(i).line())
            && (Lexer.isIdentifier(name) || base.equals(baseName(waiting.get(i).file())))) {
          return i;
        }
      }
      return -1;
    }

    /** Writes something else in place of a range, on as many lines. */
    private void replace(int start, int end, String replacement) {
      copyTo(start);
      text.append(replacement).append("\\\n".repeat(lines.line(end) - lines.line(start)));
      copied = end;
    }

    private void copyTo(int end) {
      text.append(source, copied, end);
      copied = end;
    }
  }

  private static int numberIndex(Passage lineDirective) {
    return lineDirective.word(1).equals("line") ? 2 : 1;
  }

  private static boolean isDecimal(String digits, int value) {
    String plain = Integer.toString(value);
    return digits.equals("0".repeat(Math.max(0, digits.length() - plain.length())).concat(plain));
  }
}
