package strclean.extract.lower;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import strclean.c.Expr;

/** What following the pointers of one lowering has shown about calls, for the next to act on. */
final class Discoveries {
  private final Map<Expr.Call, Set<Linker.Function>> targets = new IdentityHashMap<>();
  private final Set<Expr.Call> leaving = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Set<Linker.Function> escaped = new LinkedHashSet<>();

  private boolean allLeave;

  /** For a piece of a program, in which no call through a pointer is followed. */
  static Discoveries ofPiece(Linker.Function head) {
    Discoveries discoveries = new Discoveries();
    discoveries.allLeave = true;
    discoveries.escaped.add(head);
    return discoveries;
  }

  /** The functions with a body that a call through a pointer may reach. */
  Set<Linker.Function> targets(Expr.Call call) {
    return targets.getOrDefault(call, Set.of());
  }

  /** Whether the call may also reach code that cannot be followed. */
  boolean mayLeave(Expr.Call call) {
    return allLeave || leaving.contains(call);
  }

  /** The functions that code which cannot be followed may call. */
  Set<Linker.Function> escaped() {
    return escaped;
  }

  /** Notes a target, null for one without a body, and says whether it is new. */
  boolean addTarget(Expr.Call call, Linker.@Nullable Function target) {
    return target == null
        ? leaving.add(call)
        : targets.computeIfAbsent(call, key -> new LinkedHashSet<>()).add(target);
  }
}
