package strclean.instrument;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import strclean.c.Expr;
import strclean.c.Symbol;
import strclean.check.CheckKind;
import strclean.instrument.Access.Way;
import strclean.instrument.Facts.Fact;

/**
 * Finds the cheapest test that implies the checks of an access. That changes what is compiled, and
 * neither the checks that one reads nor those that are proved.
 */
final class Shortcuts {
  private final Context c;
  private final Set<String> unverified = new HashSet<>();

  Shortcuts(Context context) {
    c = context;
  }

  /** Notes that the companion is an entry of the table that may be another pointer's. */
  void unverified(String companion) {
    unverified.add(companion);
  }

  /** What a pointer that gets this value inherits. Ask before the facts hear of the assignment. */
  Set<Fact> inherited(Expr value) {
    return factsOf(Syntax.hasEffects(value) ? null : Root.of(value));
  }

  /** The kinds of check that an access is sure to pass. Ask before its checks are added. */
  Set<CheckKind> implied(Shadows p, Expr lvalue) {
    Set<Fact> facts = factsOf(rootOfAccess(p, lvalue));
    Set<CheckKind> kinds = EnumSet.noneOf(CheckKind.class);
    if (facts.contains(Fact.SHARES_LIFE) || facts.contains(Fact.LASTING)) {
      kinds.add(CheckKind.LIFETIME);
    }
    if (facts.contains(Fact.SHARES_WRITABLE)) {
      kinds.add(CheckKind.READ_ONLY);
    }
    return kinds;
  }

  /** Chooses the test of an access whose checks were added, and notes what that test shows. */
  Access.Plan plan(Shadows p, Expr lvalue, Num position, boolean bounds, Set<CheckKind> implied) {
    if (unverified.contains(p.buffer().get())) {
      return new Access.Plan(Way.UNVERIFIED, implied, false);
    }
    Root root = rootOfAccess(p, lvalue);
    if (root != null && isTracked(root)) {
      c.facts.learn(root.variable(), Fact.SHARES_LIFE);
    }
    Symbol pointer = p.symbol();
    if (pointer == null || !c.variables.hasCompanion(pointer) || !bounds) {
      return new Access.Plan(
          root != null && root.isObject() ? Way.BY_SIZE : Way.BY_ADDRESS, implied, false);
    }
    Way way = way(pointer, position);
    boolean remembersLife = c.facts.knows(pointer, Fact.LIFE_KEPT);
    if (way.isForLoops()) {
      c.facts.used(pointer);
    } else if (way == Way.MEASURING) {
      c.facts.learn(pointer, Fact.MEASURED);
    }
    return new Access.Plan(way, implied, remembersLife);
  }

  private Way way(Symbol pointer, Num position) {
    boolean fixed = Access.isFixed(position);
    boolean repeats = c.statements.isInLoop() && c.facts.knows(pointer, Fact.BEFORE_LOOP);
    if (repeats
        && c.facts.knows(pointer, Fact.ROOM_KEPT)
        && (fixed || position.constant() == null)) {
      return Way.STEADY;
    } else if (!fixed) {
      return Way.BY_ADDRESS;
    } else if (repeats && c.facts.knows(pointer, Fact.END_KEPT)) {
      return Way.ONWARD;
    } else if (repeats && c.facts.knows(pointer, Fact.LIFE_KEPT)) {
      return Way.MOVING;
    }
    return c.facts.knows(pointer, Fact.MEASURED) ? Way.MEASURED : Way.MEASURING;
  }

  private Set<Fact> factsOf(@Nullable Root root) {
    Set<Fact> facts = EnumSet.noneOf(Fact.class);
    if (root != null && root.isObject()) {
      facts.add(c.variables.outlastsCalls(root.variable()) ? Fact.LASTING : Fact.SHARES_LIFE);
      if (!root.variable().qualifiers().isConst()) {
        facts.add(Fact.SHARES_WRITABLE);
      }
    } else if (root != null && isTracked(root)) {
      Symbol pointer = root.variable();
      if (c.facts.knows(pointer, Fact.LASTING)) {
        facts.add(Fact.LASTING);
      }
      if (c.facts.knows(pointer, Fact.LIVE) || c.facts.knows(pointer, Fact.SHARES_LIFE)) {
        facts.add(Fact.SHARES_LIFE);
      }
      if (c.facts.knows(pointer, Fact.WRITABLE) || c.facts.knows(pointer, Fact.SHARES_WRITABLE)) {
        facts.add(Fact.SHARES_WRITABLE);
      }
    }
    return facts;
  }

  private boolean isTracked(Root root) {
    return !root.isObject() && c.variables.hasCompanion(root.variable());
  }

  private static @Nullable Root rootOfAccess(Shadows p, Expr lvalue) {
    return p.symbol() != null || !Syntax.hasEffects(lvalue) ? Root.ofPlace(lvalue) : null;
  }
}
