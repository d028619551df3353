package strclean.link;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import strclean.c.Declarator;
import strclean.c.Expr;
import strclean.c.FunctionDefinition;
import strclean.c.Stmt;
import strclean.c.Symbol;
import strclean.c.Target;
import strclean.c.TranslationUnit;
import strclean.c.Trees;

/**
 * What a linker would know of one file.
 *
 * @param defines the names that no other file of its program may define
 * @param offers its weak, inline and tentative definitions, which others may repeat or replace
 * @param actsUnasked whether it has an effect on a program that uses none of its names
 */
public record Linkage(
    String file,
    Target target,
    Set<String> defines,
    Set<String> offers,
    Set<String> uses,
    boolean actsUnasked) {
  private static final List<String> UNASKED = List.of("constructor", "destructor", "section");

  /** The file is named as the user names it. */
  public static Linkage of(String file, TranslationUnit unit) {
    Set<String> defines = new TreeSet<>();
    Set<String> offers = new TreeSet<>();
    Set<String> uses = new TreeSet<>();
    List<Symbol> defined = new ArrayList<>();
    List<Stmt> code = new ArrayList<>(unit.declarations());
    for (FunctionDefinition function : unit.functions()) {
      defined.add(function.symbol());
      if (!function.symbol().has(Symbol.INLINE_ONLY)) {
        note(function.symbol(), yields(function.symbol()) ? offers : defines);
      }
      code.add(function.body());
    }
    for (Stmt.Declaration declaration : unit.declarations()) {
      for (Declarator variable : declaration.declarators()) {
        if (variable.defines()) {
          defined.add(variable.symbol());
          boolean tentative = variable.initializer() == null;
          note(variable.symbol(), tentative || yields(variable.symbol()) ? offers : defines);
        }
      }
    }
    for (Stmt statement : code) {
      Trees.forEachExpr(
          statement,
          expr -> {
            if (expr instanceof Expr.Name name) {
              note(name.symbol(), uses);
            }
          });
    }
    boolean unasked = defined.stream().anyMatch(symbol -> UNASKED.stream().anyMatch(symbol::has));
    return new Linkage(file, unit.target(), defines, offers, uses, unasked);
  }

  private static boolean yields(Symbol symbol) {
    return Stream.of("weak", "inline").anyMatch(symbol::has);
  }

  private static void note(Symbol symbol, Set<String> names) {
    if (symbol.storage() == Symbol.Storage.EXTERNAL) {
      names.add(symbol.name());
    }
  }

  public boolean hasMain() {
    return defines.contains("main") || offers.contains("main");
  }
}
