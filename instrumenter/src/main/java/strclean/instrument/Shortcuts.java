package strclean.instrument;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import strclean.c.Constants;
import strclean.c.Expr;
import strclean.c.OwnBounds;
import strclean.c.Symbol;
import strclean.c.Type;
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
  private final Map<Symbol, Kept> kept = new HashMap<>();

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
  Access.Plan plan(
      Shadows p, Expr lvalue, Access.Bytes bytes, boolean writes, Set<CheckKind> implied) {
    if (unverified.contains(p.buffer().get())) {
      return new Access.Plan(Way.UNVERIFIED, implied);
    }
    Root root = rootOfAccess(p, lvalue);
    if (root != null && isTracked(root)) {
      c.facts.learn(root.variable(), Fact.SHARES_LIFE);
    }
    MemberArray member = root != null && bytes.areOpen() ? member(root, lvalue, writes) : null;
    if (root != null && member != null) {
      boolean remembersLife = c.facts.knows(root.variable(), Fact.LIFE_KEPT);
      return new Access.Plan(Way.BY_ADDRESS, implied, member.kept(), remembersLife, member);
    }
    Symbol pointer = p.symbol();
    if (pointer == null || !c.variables.hasCompanion(pointer) || !bytes.areOpen()) {
      return new Access.Plan(
          root != null && root.isObject() ? Way.BY_SIZE : Way.BY_ADDRESS, implied);
    }
    Way way = bytes.areFixed() ? fixedWay(pointer) : indexedWay(pointer, lvalue, bytes);
    boolean remembersLife = c.facts.knows(pointer, Fact.LIFE_KEPT);
    Kept its = kept.computeIfAbsent(pointer, key -> new Kept());
    if (way.kept != null) {
      its.serve(way.kept, bytes.size(), writes);
      c.facts.used(pointer);
    } else if (way == Way.MEASURING) {
      c.facts.measured(pointer);
    }
    return new Access.Plan(way, implied, its, remembersLife, null);
  }

  /** The array, if the access is to {@code root->array[i]} in a loop that leaves the root alone. */
  private @Nullable MemberArray member(Root root, Expr lvalue, boolean writes) {
    Symbol pointer = root.variable();
    if (!(Syntax.owner(lvalue) instanceof Expr.Index element
        && Syntax.decayed(element.pointer()) instanceof Expr.Member array
        && Syntax.owner(array) instanceof Expr.Deref struct
        && struct.pointer() instanceof Expr.Name
        && OwnBounds.of(array) != OwnBounds.TO_END
        && array.type().size() > 0
        && isTracked(root)
        && repeatsWith(pointer, Fact.ROOM_KEPT))) {
      return null;
    }
    long size = array.type().size();
    Kept its = kept.computeIfAbsent(pointer, key -> new Kept());
    its.serve(Kept.Measure.ROOM, size, writes);
    c.facts.used(pointer);
    return new MemberArray(
        pointer.name(),
        c.variables.companion(pointer),
        its,
        Syntax.offsetOf(array) + size,
        ((Type.Array) array.type()).count());
  }

  private Way fixedWay(Symbol pointer) {
    if (repeatsWith(pointer, Fact.ROOM_KEPT)) {
      return Way.STEADY;
    } else if (repeatsWith(pointer, Fact.END_KEPT)) {
      return Way.ONWARD;
    } else if (repeatsWith(pointer, Fact.LIFE_KEPT)) {
      return Way.MOVING;
    }
    return c.facts.knows(pointer, Fact.MEASURED) ? Way.MEASURED : Way.MEASURING;
  }

  private Way indexedWay(Symbol pointer, Expr lvalue, Access.Bytes bytes) {
    if (bytes.size() != ((Type.Pointer) pointer.type()).target().size()) {
      return Way.BY_ADDRESS;
    } else if (repeatsWith(pointer, Fact.ROOM_KEPT)) {
      boolean back =
          bytes.position().constant() != null || Syntax.any(lvalue, Shortcuts::subtracts);
      return back ? Way.ANYWHERE : Way.COUNTED;
    }
    return repeatsWith(pointer, Fact.LIFE_KEPT) ? Way.ANYWHERE : Way.BY_ADDRESS;
  }

  private boolean repeatsWith(Symbol pointer, Fact fact) {
    return c.statements.isInLoop()
        && c.facts.knows(pointer, Fact.BEFORE_LOOP)
        && c.facts.knows(pointer, fact);
  }

  private static boolean subtracts(Expr expr) {
    return expr instanceof Expr.Binary difference
        ? difference.op() == Expr.BinaryOp.SUBTRACT
            && Constants.evaluate(difference.right()).isEmpty()
        : expr instanceof Expr.Unary unary && unary.op() == Expr.UnaryOp.NEGATE;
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
    return p.symbol() != null || !Syntax.any(lvalue, Shortcuts::mayChangePointers)
        ? Root.ofPlace(lvalue)
        : null;
  }

  private static boolean mayChangePointers(Expr expr) {
    return expr instanceof Expr.Call
        || (Syntax.target(expr) != null && !(expr.type() instanceof Type.Int));
  }
}
