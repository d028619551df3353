package strclean.extract.alias;

import static strclean.integer.Exprs.number;
import static strclean.integer.Exprs.read;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import strclean.extract.steps.Address;
import strclean.extract.steps.Block;
import strclean.extract.steps.Names;
import strclean.extract.steps.Origin;
import strclean.extract.steps.Pointer;
import strclean.extract.steps.Rewriting;
import strclean.extract.steps.Routine;
import strclean.extract.steps.Search;
import strclean.extract.steps.Step;
import strclean.extract.steps.Steps;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;
import strclean.integer.IntType;
import strclean.integer.Variable;

/**
 * Lets a load take the value of an earlier load or store at the same address, such as a second
 * {@code argv[1]} or {@code b->len}, so that what was learnt of the first holds of the second. A
 * search such as a second {@code strchr(s, c)} takes the earlier result in the same way. Addresses
 * are compared as {@link Terms}.
 */
public final class AvailableLoads extends Rewriting<AvailableLoads.Known> {
  private static final int MOST_FACTS = 32;
  private static final int MOST_MERGED = 6;

  /**
   * What is at an address, and as what: an integer type, a pointer, an array of some size, or a
   * search's result.
   */
  record Key(IntExpr address, Object as) {}

  /**
   * The holder, a variable or pointer, has what the key names as long as its term is this one.
   *
   * @param regions a write to any of these ends it
   * @param steps the loads and stores of which one was the last to give it; none if that is not
   *     known
   */
  record Fact(Object holder, IntExpr term, List<Region> regions, List<Step> steps) {}

  /** The terms of variables and pointers, and the facts. Both forget their oldest entries. */
  public record Known(Terms terms, Map<Key, Fact> facts) {}

  private final Aliases aliases;
  private final Names names;
  private final Map<Key, Address> addresses = new HashMap<>();
  private final MergedHolders merged;
  private int atoms;

  private AvailableLoads(Aliases aliases, Names names) {
    this.aliases = aliases;
    this.names = names;
    merged = new MergedHolders(names);
  }

  public static void rewrite(Routine root, Aliases aliases, Names names) {
    AvailableLoads loads = new AvailableLoads(aliases, names);
    loads.rewrite(root);
    loads.merged.addCopies(root);
  }

  /** Whether it is a whole variable, whose value is kept anyway. */
  private boolean isExact(List<Region> regions) {
    return regions.size() == 1
        && regions.get(0).block().size() == regions.get(0).bytes().width()
        && !aliases.hasCrowd(regions.get(0).block())
        && !aliases.hasEscaped(regions.get(0).block());
  }

  @Override
  protected Known nothingKnown() {
    return new Known(new Terms(() -> atoms++), new LinkedHashMap<>());
  }

  @Override
  protected Known copy(Known known) {
    return new Known(known.terms.copy(), new LinkedHashMap<>(known.facts));
  }

  @Override
  protected void intersect(Known known, Known other) {
    known.terms.intersect(other.terms);
    for (Key key : List.copyOf(known.facts.keySet())) {
      known.facts.computeIfPresent(
          key, (same, mine) -> either(known, key, mine, other.facts.get(key)));
    }
  }

  private @Nullable Fact either(Known known, Key key, Fact mine, @Nullable Fact theirs) {
    if (theirs == null) {
      return null;
    }
    List<Step> steps = stepsOfEither(mine, theirs);
    if (mine.holder.equals(theirs.holder)
        && mine.term.equals(theirs.term)
        && mine.regions.equals(theirs.regions)) {
      return new Fact(mine.holder, mine.term, mine.regions, steps);
    } else if (steps.isEmpty() || isExact(mine.regions)) {
      return null;
    }
    Object holder = merged.merge(steps, key.as);
    List<Region> regions =
        Stream.concat(mine.regions.stream(), theirs.regions.stream()).distinct().toList();
    return new Fact(holder, known.terms.heldBy(holder), regions, steps);
  }

  /** Two steps may be equal and yet stand on different paths, so only identity makes them one. */
  private static List<Step> stepsOfEither(Fact mine, Fact theirs) {
    Set<Step> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    List<Step> steps =
        Stream.concat(mine.steps.stream(), theirs.steps.stream()).filter(seen::add).toList();
    return mine.steps.isEmpty() || theirs.steps.isEmpty() || steps.size() > MOST_MERGED
        ? List.of()
        : steps;
  }

  @Override
  protected void invalidate(Known known, Step step) {
    known.terms.forgetSetBy(step);
    Steps.written(step).ifPresent(bytes -> forget(known, aliases.pointsTo().regions(bytes)));
    if (step instanceof Step.Declare declare) {
      forget(known, List.of(Region.whole(declare.block())));
      known.facts.keySet().removeIf(key -> key.as.equals(declare.block()));
    } else if (step instanceof Step.Outside outside) {
      forget(known, aliases.of(outside));
    } else if (step instanceof Step.Call call && call.callee().isRoot()) {
      forget(known, aliases.of(call.callee()));
      known.terms.forgetIf(this::isPassed);
    }
  }

  private void forget(Known known, List<Region> written) {
    known
        .facts
        .values()
        .removeIf(
            fact ->
                fact.regions.stream()
                    .anyMatch(
                        held ->
                            written.stream()
                                .anyMatch(
                                    region ->
                                        region.overlaps(held)
                                            || aliases.mayBeConfused(
                                                region.block(), held.block()))));
  }

  private void forget(Known known, Effects effects) {
    known
        .facts
        .values()
        .removeIf(
            fact ->
                fact.regions.stream()
                    .anyMatch(held -> aliases.changes(effects.written(), held.block())));
  }

  @Override
  protected void rewrite(Known known, Step step, List<Step> out) {
    if (step instanceof Step.Load load) {
      out.add(load(known, load));
    } else if (step instanceof Step.LoadPointer load) {
      Steps.Stretch read = new Steps.Stretch(load.from(), load.size());
      Key key = new Key(known.terms.of(load.from()), Pointer.class);
      addresses.put(key, load.from());
      out.add(reuse(known, step, load.target(), key, aliases.pointsTo().regions(read)));
    } else if (step instanceof Step.Release release) {
      out.add(new Step.Release(release.pointer(), storedAt(known, release.pointer())));
    } else if (step instanceof Step.StorePointer store) {
      Address source = storedAt(known, store.value());
      Step noted = new Step.StorePointer(store.to(), store.value(), store.size(), source);
      out.add(noted);
      learn(known, noted);
    } else if (step instanceof Step.Point point) {
      out.add(point(known, point));
    } else if (step instanceof Step.FoundPointer found) {
      if (recall(known, found.search(), found.result(), Pointer.class) instanceof Pointer earlier) {
        out.add(new Step.Point(found.result(), new Origin.Moved(Address.of(earlier))));
      }
    } else if (step instanceof Step.FoundInteger found) {
      if (recall(known, found.search(), found.result(), found.result().type())
          instanceof Variable earlier) {
        out.add(new Step.Assign(found.result(), read(earlier)));
      }
    } else if (step instanceof Step.SeenByte seen) {
      compareByte(known, seen, out);
    } else {
      out.add(step);
      learn(known, step);
    }
  }

  private void compareByte(Known known, Step.SeenByte seen, List<Step> out) {
    for (IntType type : List.of(new IntType(8, true), new IntType(8, false))) {
      Object earlier = holder(known, new Key(known.terms.of(seen.at()), type));
      if (earlier != null) {
        IntExpr same = Exprs.eq(valueOf(earlier), Exprs.cast(type, seen.value()));
        rewrite(known, new Step.Assign(seen.result(), same), out);
        return;
      }
    }
  }

  private static IntExpr valueOf(Object holder) {
    return holder instanceof Variable variable ? read(variable) : (IntExpr) holder;
  }

  /**
   * What holds the result of an earlier search like this one. If nothing does, this result will.
   */
  private @Nullable Object recall(Known known, Search search, Object result, Object as) {
    List<Object> question = new ArrayList<>(List.of(search.what(), as));
    List<Region> regions = new ArrayList<>();
    for (Address text : search.texts()) {
      question.add(known.terms.of(text));
      regions.addAll(aliases.pointsTo().regions(new Steps.Stretch(text, -1)));
    }
    search.numbers().forEach(number -> question.add(known.terms.of(number)));
    if (search.inEnvironment()) {
      regions.add(Region.whole(aliases.outside()));
    }
    Key key = new Key(number(0), question);
    Object earlier = holder(known, key);
    if (earlier == null) {
      remember(known, key, result, regions, List.of());
    } else {
      known.terms.set(result, known.terms.heldBy(earlier));
    }
    return earlier;
  }

  /** An address that still holds the pointer, and that can still be named. */
  private @Nullable Address storedAt(Known known, Pointer pointer) {
    IntExpr value = known.terms.heldBy(pointer);
    for (Map.Entry<Key, Fact> each : known.facts.entrySet()) {
      Address address = addresses.get(each.getKey());
      if (address != null
          && each.getValue().term.equals(value)
          && known.terms.of(address).equals(each.getKey().address)) {
        return address;
      }
    }
    return null;
  }

  private void learn(Known known, Step step) {
    IntExpr assigned = step instanceof Step.Assign assign ? known.terms.of(assign.value()) : null;
    invalidate(known, step);
    if (step instanceof Step.Assign assign && assigned != null) {
      known.terms.set(assign.variable(), assigned);
    } else if (step instanceof Step.Store store && store.value() instanceof IntExpr.Read value) {
      stored(known, step, new Key(known.terms.of(store.to()), value.type()), value.variable());
    } else if (step instanceof Step.Store store) {
      stored(known, step, new Key(known.terms.of(store.to()), store.value().type()), store.value());
    } else if (step instanceof Step.StorePointer store) {
      stored(known, step, new Key(known.terms.of(store.to()), Pointer.class), store.value());
    }
  }

  private void stored(Known known, Step step, Key key, Object holder) {
    remember(
        known,
        key,
        holder,
        aliases.pointsTo().regions(Steps.written(step).orElseThrow()),
        List.of(step));
  }

  private Step load(Known known, Step.Load load) {
    Variable target = load.target();
    List<Region> regions =
        aliases.pointsTo().regions(new Steps.Stretch(load.from(), target.type().bits() / 8));
    Key key = new Key(known.terms.of(load.from()), target.type());
    Object earlier = holder(known, key);
    invalidate(known, load);
    if (earlier == null) {
      remember(known, key, target, regions, List.of(load));
      return load;
    }
    known.terms.set(target, known.terms.heldBy(earlier));
    return isExact(regions)
        ? load
        : new Step.Load(target, load.from(), load.character(), valueOf(earlier));
  }

  private Step point(Known known, Step.Point point) {
    Origin origin = point.origin();
    if (origin instanceof Origin.Narrowed part) {
      return reuse(
          known,
          point,
          point.target(),
          new Key(known.terms.of(part.address()), part.size()),
          List.of());
    }
    if (origin instanceof Origin.Start start && aliases.hasCrowd(start.block())) {
      return reuse(known, point, point.target(), new Key(number(0), start.block()), List.of());
    }
    known.terms.set(point.target(), known.terms.of(origin));
    return point;
  }

  private Step reuse(Known known, Step step, Pointer target, Key key, List<Region> regions) {
    Object earlier = holder(known, key);
    invalidate(known, step);
    if (!(earlier instanceof Pointer pointer)) {
      remember(
          known,
          key,
          target,
          regions,
          step instanceof Step.LoadPointer ? List.of(step) : List.of());
      return step;
    }
    known.terms.set(target, known.terms.heldBy(pointer));
    return isExact(regions) || hasExactText(step)
        ? step
        : new Step.Point(target, new Origin.Moved(Address.of(pointer)));
  }

  /** Whether narrowing again gives all that the earlier pointer knows. */
  private boolean hasExactText(Step step) {
    return step instanceof Step.Point point
        && aliases.pointsTo().of(point.target()).stream()
            .allMatch(
                target ->
                    target.window().start().isConstant() && !aliases.hasCrowd(target.block()));
  }

  private @Nullable Object holder(Known known, Key key) {
    Fact fact = known.facts.get(key);
    if (fact == null || !fact.term.equals(known.terms.heldBy(fact.holder))) {
      return null;
    }
    merged.use(fact.holder);
    return fact.holder;
  }

  private void remember(
      Known known, Key key, Object holder, List<Region> regions, List<Step> steps) {
    // The library rewrites its own objects, such as errno, in calls whose models do not say so.
    if (regions.stream().anyMatch(region -> region.block().kind() == Block.Kind.LIBRARY)) {
      return;
    }
    Recent.put(
        known.facts, key, new Fact(holder, known.terms.heldBy(holder), regions, steps), MOST_FACTS);
  }

  private boolean isPassed(Object holder) {
    return (holder instanceof Pointer pointer ? pointer.role() : names.role((Variable) holder))
        == Names.Role.PERSISTENT;
  }
}
