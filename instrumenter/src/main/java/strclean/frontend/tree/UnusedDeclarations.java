package strclean.frontend.tree;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import strclean.c.Span;
import strclean.frontend.lex.Preprocessed;

/**
 * Finds, by names alone, the declarations in system headers that the user's code cannot reach. They
 * are most of a small program's tokens, and need no parsing.
 */
final class UnusedDeclarations {
  private final Tokens tokens;
  private final Map<String, List<Span>> declaring = new HashMap<>();
  private final Map<Integer, Integer> unused = new HashMap<>();
  private final Deque<Span> reached = new ArrayDeque<>();

  UnusedDeclarations(Tokens tokens, Preprocessed output) {
    this.tokens = tokens;
    for (int at = 0; at < tokens.size(); ) {
      boolean system = output.inclusion(at).isSystem();
      int end = at + 1;
      if (system) {
        end = index(at);
      }
      while (!system && end < tokens.size() && !output.inclusion(end).isSystem()) {
        end++;
      }
      // A system header may also stand in the middle of the user's own declaration.
      if (!system || !output.inclusion(end - 1).isSystem() || !isBoundary(at)) {
        unused.remove(at);
        reached.add(new Span(at, end));
      }
      at = end;
    }
    while (!reached.isEmpty()) {
      follow(reached.remove());
    }
  }

  /** The index past the unused declaration that starts here; the same index if none does. */
  int skip(int start) {
    return unused.getOrDefault(start, start);
  }

  private boolean isBoundary(int at) {
    return at == 0 || tokens.is(at - 1, ";") || tokens.is(at - 1, "}");
  }

  private void follow(Span span) {
    for (int at = span.start(); at < span.end(); at++) {
      List<Span> declarations = declaring.remove(tokens.word(at));
      if (declarations != null) {
        for (Span declaration : declarations) {
          if (unused.remove(declaration.start()) != null) {
            reached.add(declaration);
          }
        }
      }
    }
  }

  /** Notes the declaration that starts here under each name it may declare, and gives its end. */
  private int index(int start) {
    int at = tokens.afterAnnotations(start);
    int previous = at;
    boolean initialised = false;
    while (at < tokens.size() && !tokens.is(at, ";") && !tokens.is(at, "}")) {
      initialised |= tokens.is(at, "=");
      if (tokens.is(at, "{") && !initialised && tokens.is(previous, "(")) {
        break;
      }
      previous = at;
      at = tokens.afterAnnotations(tokens.after(at));
    }
    int end = Math.min(tokens.after(at), tokens.size());
    unused.put(start, end);
    indexNames(new Span(start, at));
    return end;
  }

  private void indexNames(Span declaration) {
    for (int at = declaration.start(); at < declaration.end(); at++) {
      if (Keywords.TAGS.contains(tokens.word(at))) {
        at = indexTag(at, declaration) - 1;
      } else if (tokens.afterAnnotation(at) > at) {
        at = tokens.afterAnnotation(at) - 1;
      } else if (tokens.is(at, "(") && !mayEncloseName(at)) {
        at = tokens.partner(at);
      } else if (tokens.isName(at) && endsDeclaratorName(tokens.afterAnnotations(at + 1))) {
        declares(tokens.word(at), declaration);
      }
    }
  }

  /** Notes the tags and enumerators of a specifier and of those inside it, and gives its end. */
  private int indexTag(int keyword, Span declaration) {
    TagSyntax syntax = TagSyntax.at(tokens, keyword);
    if (syntax.body() >= 0 || tokens.is(syntax.end(), ";")) {
      declares(syntax.tag(), declaration);
    }
    if (syntax.body() >= 0 && tokens.is(keyword, "enum")) {
      for (Span enumerator : tokens.parts(syntax.body(), ",")) {
        if (tokens.isName(enumerator.start())) {
          declares(tokens.word(enumerator.start()), declaration);
        }
      }
    } else if (syntax.body() >= 0) {
      for (int at = syntax.body(); at < syntax.end(); ) {
        at = Keywords.TAGS.contains(tokens.word(at)) ? indexTag(at, declaration) : at + 1;
      }
    }
    return syntax.end();
  }

  /** Tells {@code (*name)} and {@code (name)(...)} from a list of parameters. */
  private boolean mayEncloseName(int open) {
    int first = tokens.afterAnnotations(open + 1);
    boolean afterName = tokens.is(open - 1, ")") || tokens.isName(open - 1);
    return tokens.is(first, "*")
        || tokens.is(first, "(")
        || !afterName
        || tokens.is(tokens.after(open), "(")
        || tokens.is(first + 1, "(")
        || tokens.is(open - 2, "typedef");
  }

  private boolean endsDeclaratorName(int next) {
    return switch (tokens.word(next)) {
      case "(" -> !tokens.is(next + 1, "*");
      case ")", "[", ",", ";", "=", "__asm__" -> true;
      default -> false;
    };
  }

  private void declares(String name, Span declaration) {
    List<Span> declarations = declaring.get(name);
    if (declarations == null) {
      declarations = new ArrayList<>();
      declaring.put(name, declarations);
    }
    declarations.add(declaration);
  }
}
