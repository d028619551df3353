package strclean.frontend.tree;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import strclean.c.Symbol;

/** Gives symbols the attributes that tell how they link, which only the whole file shows. */
final class LinkNotes {
  private final Context context;
  private final Set<Symbol> emittedByC99 = new HashSet<>();
  private final Set<Symbol> emittedByGnu = new HashSet<>();

  LinkNotes(Context context) {
    this.context = context;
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
    for (Symbol symbol : linked.values()) {
      Set<Symbol> emitted = allGnu || symbol.has("gnu_inline") ? emittedByGnu : emittedByC99;
      if (symbol.has("inline")
          && symbol.storage() == Symbol.Storage.EXTERNAL
          && !emitted.contains(symbol)) {
        symbol.addAttribute(Symbol.INLINE_ONLY);
      }
    }
  }
}
