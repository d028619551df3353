package strclean.c;

import java.util.Optional;
import strclean.source.Position;

/** Leads from the preprocessed tokens back to what the author typed. Text is one char a byte. */
public interface SourceMap {
  /** The chars from {@code start} up to but not including {@code end} of {@link #text()}. */
  record Range(int start, int end) {}

  /**
   * The source as typed, standing on its own: command-line macros come first, and each header that
   * is not the system's stands in place of its {@code #include}, between {@code #line} directives.
   */
  String text();

  /** Where {@link #text()} spells exactly these tokens; empty if they cut into a macro's use. */
  Optional<Range> typed(Span span);

  /** The least span around this one that {@link #typed} can place. */
  Span enclosingTyped(Span span);

  /** These tokens with macros expanded, as C on one line that means the same in that place. */
  String expanded(Span span);

  /** Where the first token is; for a token out of a macro, where the macro is used. */
  Position position(Span span);

  /** The file and line of the first token, at column 1. Unlike a column, it costs no alignment. */
  Position line(Span span);

  /** The file and line that the compiler would give this offset of {@link #text()}. */
  Position positionAt(int offset);

  /** Whether the tokens are in a system header, and so not in {@link #text()}. */
  boolean inSystemHeader(Span span);

  /** Whether the name is an identifier or a macro anywhere in the file or its headers. */
  boolean uses(String name);

  /** The lines of this map, in little memory. */
  LineMap lines();
}
