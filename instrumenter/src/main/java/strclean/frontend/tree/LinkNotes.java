package strclean.frontend.tree;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import strclean.c.Span;
import strclean.c.Symbol;
import strclean.c.Type;
import strclean.frontend.lex.Lexer;
import strclean.frontend.lex.Preprocessed;

/** Gives symbols the attributes that tell how they link, which only the whole file shows. */
final class LinkNotes {
  private static final Pattern WORD = Pattern.compile("\\\\.|[A-Za-z_]\\w*");

  private static final Pattern EQUATES =
      Pattern.compile("\\.(?:set|equ|equiv|symver|weakref)\\b|=");

  private static final Set<String> ALIASING =
      Set.of("alias", "__alias__", "weakref", "__weakref__");

  /** Others, such as MIPS and PowerPC, have their own numbers for requests to the kernel. */
  private static final List<String> COMMON_PROCESSORS =
      List.of("__x86_64__", "__i386__", "__aarch64__", "__arm__", "__riscv", "__s390__");

  private final Context context;
  private final Preprocessed output;
  private final Set<Symbol> emittedByC99 = new HashSet<>();
  private final Set<Symbol> emittedByGnu = new HashSet<>();

  LinkNotes(Context context, Preprocessed output) {
    this.context = context;
    this.output = output;
  }

  /**
   * Notes a label such as {@code __asm__("name")}. The system's lead to functions of like effect.
   */
  void labelled(Symbol symbol, Span declarator) {
    Tokens tokens = context.tokens;
    for (int at = declarator.start();
        at < declarator.end() && !tokens.is(at, "=");
        at = tokens.after(at)) {
      if (isUsersAssembly(at) && symbol.storage() != Symbol.Storage.AUTOMATIC) {
        symbol.addAttribute(Symbol.RENAMED);
      }
    }
  }

  /** Notes a declaration or definition outside functions. */
  void declared(Symbol symbol, Specifiers specifiers, boolean hasBody) {
    boolean inline = specifiers.attributes().has("inline");
    boolean extern = specifiers.storage().equals("extern");
    if (!inline || extern) {
      emittedByC99.add(symbol);
    }
    if (inline ? !extern : hasBody) {
      emittedByGnu.add(symbol);
    }
  }

  void finish(Map<String, Symbol> linked) {
    boolean allGnu = context.machine.defines("__GNUC_GNU_INLINE__");
    boolean commonLinux =
        context.machine.defines("__linux__")
            && COMMON_PROCESSORS.stream().anyMatch(context.machine::defines);
    for (Symbol symbol : linked.values()) {
      if (commonLinux && symbol.type() instanceof Type.Signature) {
        symbol.addAttribute(Symbol.ON_COMMON_LINUX);
      }
      Set<Symbol> emitted = allGnu || symbol.has("gnu_inline") ? emittedByGnu : emittedByC99;
      if (symbol.has("inline")
          && symbol.storage() == Symbol.Storage.EXTERNAL
          && !emitted.contains(symbol)) {
        symbol.addAttribute(Symbol.INLINE_ONLY);
      }
    }
    output.pragmas().values().stream()
        .flatMap(List::stream)
        .forEach(pragma -> follow(Lexer.split(pragma), linked));
    for (int at = 0; at < context.tokens.size(); at++) {
      if (isUsersAssembly(at)) {
        noteNamesInAssembly(at, linked);
      }
      noteUnseenName(at, linked);
    }
  }

  private void noteUnseenName(int at, Map<String, Symbol> linked) {
    Tokens tokens = context.tokens;
    String word = tokens.word(at);
    Symbol named = linked.get(word);
    if (named != null && at >= named.span().start() && output.inclusion(at).isSystem()) {
      named.addAttribute(Symbol.NAMED_UNSEEN);
    }
    if (ALIASING.contains(word) && tokens.is(at + 1, "(")) {
      mark(linked.get(tokens.word(at + 2).replace("\"", "")), Symbol.NAMED_UNSEEN);
    }
  }

  private static void follow(List<String> pragma, Map<String, Symbol> linked) {
    if (pragma.size() < 2 || !pragma.get(0).matches("weak|redefine_extname")) {
      return;
    }
    if (pragma.get(0).equals("weak")) {
      mark(linked.get(pragma.get(1)), "weak");
    }
    if (pragma.size() > 2) {
      pragma.stream().skip(1).forEach(name -> mark(linked.get(name), Symbol.RENAMED));
    }
  }

  /** Assembly can reach whatever its text names. */
  private void noteNamesInAssembly(int keyword, Map<String, Symbol> linked) {
    Tokens tokens = context.tokens;
    int at = keyword;
    while (at < tokens.size() && !tokens.is(at, "(")) {
      at++;
    }
    while (tokens.word(++at).endsWith("\"")) {
      String attribute = EQUATES.matcher(tokens.word(at)).find() ? Symbol.RENAMED : "used";
      WORD.matcher(tokens.word(at))
          .results()
          .forEach(word -> mark(linked.get(word.group()), attribute));
    }
  }

  private boolean isUsersAssembly(int token) {
    return context.tokens.is(token, "__asm__") && !output.inclusion(token).isSystem();
  }

  private static void mark(@Nullable Symbol symbol, String attribute) {
    if (symbol != null) {
      symbol.addAttribute(attribute);
    }
  }
}
