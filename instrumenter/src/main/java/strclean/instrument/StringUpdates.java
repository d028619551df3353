package strclean.instrument;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import strclean.c.Declarator;
import strclean.c.Expr;
import strclean.c.FunctionDefinition;
import strclean.c.Initializer;
import strclean.c.Stmt;
import strclean.c.Symbol;
import strclean.c.Trees;
import strclean.c.Type;
import strclean.instrument.Names.Shadow;
import strclean.instrument.Names.Stem;

/**
 * The updates of {@code Len} and {@code IsNull} after a write to a string. They do nothing unless
 * the program is built for audit: then the write's last check notes the shadows, and each update
 * applies its rule to them and compares the result with memory.
 */
final class StringUpdates {
  private final Context c;

  /** Joins variables that are assigned from one another, and so may overlap. */
  private final Map<Symbol, Symbol> parents = new HashMap<>();

  StringUpdates(Context context, FunctionDefinition function) {
    c = context;
    Trees.forEachExpr(
        function.body(),
        expr -> {
          if (expr instanceof Expr.Assign assign) {
            join(Syntax.variable(assign.target()), assign.value());
          }
        });
    Syntax.forEachStmt(function.body(), this::joinInitialised);
  }

  private void joinInitialised(Stmt stmt) {
    if (stmt instanceof Stmt.Declaration declaration) {
      for (Declarator declarator : declaration.declarators()) {
        Initializer initializer = declarator.initializer();
        if (initializer != null && initializer.entries().size() == 1) {
          join(declarator.symbol(), initializer.entries().get(0).value());
        }
      }
    }
  }

  private void join(@Nullable Symbol target, Expr value) {
    if (target == null || !Syntax.isDataPointer(target.type())) {
      return;
    }
    if (value instanceof Expr.Name name) {
      if (!root(target).equals(root(name.symbol())) && isString(name.type())) {
        parents.put(root(target), root(name.symbol()));
      }
    } else if (value instanceof Expr.AddressOf address
        && address.operand() instanceof Expr.Index element) {
      join(target, element.pointer());
    } else if (value instanceof Expr.Call call) {
      call.arguments().stream().limit(1).forEach(first -> join(target, first));
    } else if (!Places.isAccess(value)) {
      Trees.children(value).forEach(part -> join(target, part));
    }
  }

  private Symbol root(Symbol variable) {
    Symbol parent = parents.get(variable);
    return parent == null ? variable : root(parent);
  }

  static boolean isString(Type type) {
    return type instanceof Type.Pointer pointer
        ? Syntax.isCharacter(pointer.target())
        : type instanceof Type.Array array && Syntax.isCharacter(array.element());
  }

  /** The rule for {@code q + count}. */
  void moved(Shadows q, Num count) {
    Stem stem = q.stem();
    if (stem != null) {
      String audit = "STRCLEAN_AUDIT_MOVE(" + state(stem) + ", " + count + ")";
      c.unit.sites.previous().ifPresent(site -> site.audits.add(audit));
    }
  }

  /** The rule for {@code s[index] = c}. */
  void stored(Expr write, Shadows s, Num index) {
    update(write, "STORE_UPDATE", List.of(s), index, Num.ONE);
  }

  /**
   * The updates after a write at or beyond the first pointer.
   *
   * @param rule the macro that updates that pointer, given all of them
   * @param reach how many bytes from {@code index} on may be written
   */
  void update(Expr write, String rule, List<Shadows> pointers, Num index, Num reach) {
    Shadows s = pointers.get(0);
    Stem stem = s.stem();
    Optional<Sites.Site> site = c.unit.sites.previous();
    if (stem == null || site.isEmpty()) {
      return;
    }
    List<String> audits = site.get().audits;
    audits.add("STRCLEAN_AUDIT_WRITE(" + state(stem) + ", " + index + ", " + reach + ")");
    List<Object> arguments = new ArrayList<>(List.of(s.code()));
    for (Shadows source : pointers.subList(1, pointers.size())) {
      audits.add("STRCLEAN_AUDIT_SOURCE(" + source.get(Shadow.LEN) + ")");
      arguments.add(source.stem() == null ? source.get(Shadow.LEN) : source.code());
    }
    List<String> lines = new ArrayList<>(List.of(c.names.call(rule, arguments.toArray())));
    for (Stem alias : aliases(s.symbol())) {
      audits.add("STRCLEAN_AUDIT_ALIAS(" + state(alias) + ")");
      lines.add(c.names.call("DESTRUCTIVE_UPDATE", alias.variable(), s.code()));
    }
    if (c.steps.canFollow(write)) {
      lines.forEach(c.steps::follow);
    } else if (!(write.type() instanceof Type.None)) {
      String text = "(" + c.edits.moved(write.span()) + ")";
      c.edits.replace(write.span(), c.names.call("THEN", text, String.join(", ", lines)));
    }
  }

  private String state(Stem stem) {
    return c.names.view(stem) + ", " + (stem.array() ? "1" : c.names.shadow(stem, Shadow.IS_LIVE));
  }

  private List<Stem> aliases(@Nullable Symbol written) {
    List<Stem> aliases = new ArrayList<>();
    for (Symbol other : written == null ? List.<Symbol>of() : c.variables.visible()) {
      if (written != null
          && !other.equals(written)
          && isString(other.type())
          && root(other).equals(root(written))) {
        Stem stem = c.variables.stem(other);
        if (c.variables.hasCompanion(other)) {
          c.variables.companion(other);
          aliases.add(stem);
        } else if (stem.array() && Syntax.isSized(other.type())) {
          aliases.add(stem);
        }
      }
    }
    return aliases;
  }
}
