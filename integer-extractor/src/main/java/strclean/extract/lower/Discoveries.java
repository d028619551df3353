package strclean.extract.lower;

import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import strclean.c.Expr;

/** What following the pointers of one lowering has shown about calls, for the next to act on. */
final class Discoveries {
  private static final class Callees {
    final Set<Linker.Function> functions = new LinkedHashSet<>();
    final Set<String> hooks = new LinkedHashSet<>();
    boolean leaves;
  }

  private final Map<Expr.Call, Map<String, Callees>> callees = new IdentityHashMap<>();
  private final Set<Linker.Function> escaped = new LinkedHashSet<>();

  private boolean allLeave;
  private boolean otherLocales;

  /** For a piece of a program, in which no call through a pointer is followed. */
  static Discoveries ofPiece(Linker.Function head) {
    Discoveries discoveries = new Discoveries();
    discoveries.allLeave = true;
    discoveries.escaped.add(head);
    return discoveries;
  }

  /** The functions with a body that a call through a pointer may reach. */
  Set<Linker.Function> targets(CallSite site) {
    return at(site).functions;
  }

  /** The names of the library's functions that it may reach and that {@link Hooks} follows. */
  Set<String> hooks(CallSite site) {
    return at(site).hooks;
  }

  /** The functions with a body behind all the pointers that a call, or its model, calls through. */
  List<Linker.Function> allTargets(Expr.Call call) {
    return callees.getOrDefault(call, Map.of()).values().stream()
        .flatMap(each -> each.functions.stream())
        .toList();
  }

  /** Whether the call may also reach code that cannot be followed. */
  boolean mayLeave(CallSite site) {
    return allLeave || at(site).leaves;
  }

  /** The functions that code which cannot be followed may call. */
  Set<Linker.Function> escaped() {
    return escaped;
  }

  /** Notes a target, null for one without a body, and says whether it is new. */
  boolean addTarget(CallSite site, Linker.@Nullable Function target) {
    Callees known = at(site);
    if (target != null) {
      return known.functions.add(target);
    }
    boolean isNew = !known.leaves;
    known.leaves = true;
    return isNew;
  }

  private Callees at(CallSite site) {
    return callees
        .computeIfAbsent(site.call(), key -> new LinkedHashMap<>())
        .computeIfAbsent(site.pointer(), key -> new Callees());
  }

  /** Code that cannot be followed runs somewhere, and may set the locale. */
  void noteOtherLocales() {
    otherLocales = true;
  }

  boolean hasOtherLocales() {
    return otherLocales;
  }
}
