package strclean.extract.alias;

import static strclean.integer.Exprs.times;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import strclean.extract.steps.Address;
import strclean.extract.steps.Block;
import strclean.extract.steps.Origin;
import strclean.extract.steps.Pointer;
import strclean.extract.steps.Step;
import strclean.extract.steps.StepProgram;
import strclean.extract.steps.Steps;
import strclean.integer.IntExpr;
import strclean.integer.IntType;

/**
 * Finds where each pointer may point, without regard to the order of steps. Memory is untyped: what
 * is stored flows to each load that may overlap it. Integers that are stored look like pointers
 * from outside, and pointers that are loaded as integers escape.
 */
public final class PointsTo {
  /** A pointer with more windows than this into one block may have any buffer in it. */
  private static final int MOST_WINDOWS = 12;

  /** Copies into a block with more stored regions than this lose their places. */
  private static final int MOST_REGIONS = 300;

  /** A set of targets, and what follows from each. */
  private final class Node {
    final Map<Window, Congruence> targets = new LinkedHashMap<>();
    final Map<Block, Integer> windowCounts = new HashMap<>();
    final List<Consumer<Target>> listeners = new ArrayList<>();
    final Set<Node> successors = new HashSet<>();

    void add(Target given) {
      Target target = given;
      Block block = target.block();
      if (block.kind() == Block.Kind.OUTSIDE || block.kind() == Block.Kind.LIBRARY) {
        target = new Target(Window.whole(block), Congruence.ANY);
      } else if (!targets.containsKey(target.window())
          && windowCounts.merge(block, 1, Integer::sum) > MOST_WINDOWS) {
        target = new Target(Window.any(block), Congruence.ANY);
      }
      Congruence old = targets.get(target.window());
      Target joined =
          new Target(target.window(), old == null ? target.offset() : old.join(target.offset()));
      if (!joined.offset().equals(old)) {
        targets.put(joined.window(), joined.offset());
        work.add(() -> tell(joined, List.copyOf(listeners)));
      }
    }

    void tell(Target target, List<Consumer<Target>> told) {
      if (target.offset().equals(targets.get(target.window()))) {
        effort += told.size();
        told.forEach(listener -> listener.accept(target));
      }
    }

    void forEach(Consumer<Target> listener) {
      listeners.add(listener);
      all().forEach(target -> work.add(() -> tell(target, List.of(listener))));
    }

    void flowTo(Node other) {
      if (successors.add(other)) {
        forEach(other::add);
      }
    }

    List<Target> all() {
      return targets.entrySet().stream()
          .map(each -> new Target(each.getKey(), each.getValue()))
          .toList();
    }
  }

  private record Transfer(Region from, Region to) {}

  /** The accesses to one block. */
  private static final class Traffic {
    final Map<Region, Node> stores = new LinkedHashMap<>();
    final Map<Region, Node> loads = new LinkedHashMap<>();
    final Set<Transfer> copies = new LinkedHashSet<>();
  }

  private final Map<Pointer, Node> nodes = new HashMap<>();
  private final Map<Block, Traffic> traffic = new LinkedHashMap<>();
  private final Set<Block> escaped = new LinkedHashSet<>();
  private final Map<Pointer, List<Target>> answers = new HashMap<>();
  private final Deque<Runnable> work = new ArrayDeque<>();
  private final Node escaping = new Node();
  private final Target outside;
  private long effort;

  private PointsTo(StepProgram program) {
    outside = new Target(Window.whole(program.outside()), Congruence.ANY);
    escaping.forEach(target -> escape(target.block()));
    escape(program.outside());
    program.exported().forEach(this::escape);
    program.steps().forEach(this::constrain);
  }

  /** Empty if it takes more than that many steps. */
  public static Optional<PointsTo> solve(StepProgram program, long budget) {
    PointsTo pointsTo = new PointsTo(program);
    while (!pointsTo.work.isEmpty() && pointsTo.effort <= budget) {
      pointsTo.work.remove().run();
    }
    return pointsTo.work.isEmpty() ? Optional.of(pointsTo) : Optional.empty();
  }

  public List<Target> of(Pointer pointer) {
    return answers.computeIfAbsent(pointer, key -> node(key).all());
  }

  boolean reaches(Pointer pointer, Block block) {
    Node node = node(pointer);
    return node.targets.containsKey(Window.whole(block)) || node.windowCounts.containsKey(block);
  }

  /** The bytes that an access may touch. */
  public List<Region> regions(Steps.Stretch access) {
    Congruence delta = Congruence.of(access.start().delta());
    return of(access.start().base()).stream()
        .map(target -> target.region(delta, access.size()))
        .toList();
  }

  /** Where a pointer that is stored in the region may point. */
  public List<Target> storedIn(Region region) {
    Map<Window, Congruence> all = new LinkedHashMap<>();
    traffic(region.block())
        .stores
        .forEach(
            (stored, node) -> {
              if (stored.overlaps(region)) {
                node.targets.forEach(
                    (window, offset) -> all.merge(window, offset, Congruence::join));
              }
            });
    return all.entrySet().stream().map(each -> new Target(each.getKey(), each.getValue())).toList();
  }

  /** The blocks that pointers are stored in or loaded from. */
  Set<Block> accessed() {
    return new LinkedHashSet<>(traffic.keySet());
  }

  /** What code that cannot be followed can reach. */
  public Set<Block> escaped() {
    return escaped;
  }

  private void constrain(Step step) {
    if (step instanceof Step.Point point) {
      point(node(point.target()), point.origin());
    } else if (step instanceof Step.Allocate allocate) {
      node(allocate.target()).add(startOf(allocate.block()));
      if (allocate.resized() != null) {
        Region to = Region.whole(allocate.block());
        node(allocate.resized())
            .forEach(from -> copy(new Transfer(Region.whole(from.block()), to)));
      }
    } else if (step instanceof Step.LoadPointer load) {
      access(
          new Steps.Stretch(load.from(), load.size()), at -> load(at).flowTo(node(load.target())));
    } else if (step instanceof Step.Load load) {
      expose(new Steps.Stretch(load.from(), load.target().type().bits() / 8));
    } else if (step instanceof Step.Expose expose) {
      expose(Steps.stretch(expose.from(), expose.size()));
    } else if (step instanceof Step.Escape escape) {
      node(escape.pointer()).flowTo(escaping);
    } else {
      Steps.written(step).ifPresent(written -> write(step, written));
    }
  }

  private void write(Step step, Steps.Stretch written) {
    if (step instanceof Step.StorePointer store) {
      access(written, at -> node(store.value()).flowTo(store(at)));
    } else if (step instanceof Step.ListStrings list) {
      access(written, at -> store(at).add(startOf(list.strings())));
    } else if (step instanceof Step.Copy copy) {
      Steps.Stretch read = new Steps.Stretch(Address.of(copy.from()), written.size());
      access(written, to -> access(read, from -> copy(new Transfer(from, to))));
    } else if (step instanceof Step.Shuffle shuffle) {
      IntExpr some = times(new IntExpr.Any(IntType.LONG, null), shuffle.elementSize());
      Steps.Stretch anywhere = new Steps.Stretch(written.start().plus(some), -1);
      access(anywhere, at -> copy(new Transfer(at, at)));
    } else if (!(step instanceof Step.Write write && write.content() == Step.Content.ZEROS)) {
      access(written, at -> store(at).add(outside));
    }
  }

  private void point(Node node, Origin origin) {
    if (origin instanceof Origin.Moved moved) {
      Congruence delta = Congruence.of(moved.address().delta());
      node(moved.address().base())
          .forEach(target -> node.add(new Target(target.window(), target.offset().plus(delta))));
    } else if (origin instanceof Origin.Narrowed part) {
      Congruence delta = Congruence.of(part.address().delta());
      node(part.address().base())
          .forEach(
              target ->
                  node.add(
                      new Target(
                          target.window().narrow(target.offset().plus(delta), part.size()),
                          Congruence.ZERO)));
    } else if (origin instanceof Origin.Unknown) {
      node.add(outside);
    } else if (origin instanceof Origin.OfBlock start) {
      node.add(startOf(start.block()));
      if (start.block().kind() == Block.Kind.LIBRARY
          || (start.block().kind() == Block.Kind.STATIC && start.block().is(Block.Trait.EXTERN))) {
        escape(start.block());
      }
    }
  }

  private static Target startOf(Block block) {
    return new Target(Window.whole(block), Congruence.ZERO);
  }

  private void expose(Steps.Stretch read) {
    access(read, at -> load(at).flowTo(escaping));
  }

  private void access(Steps.Stretch stretch, Consumer<Region> action) {
    Congruence delta = Congruence.of(stretch.start().delta());
    node(stretch.start().base())
        .forEach(
            target ->
                action.accept(
                    target.block().kind() == Block.Kind.OUTSIDE
                        ? Region.whole(target.block())
                        : target.region(delta, stretch.size())));
  }

  private void escape(Block block) {
    if (escaped.add(block)) {
      load(Region.whole(block)).flowTo(escaping);
      if (!block.is(Block.Trait.READ_ONLY) || block.is(Block.Trait.EXTERN)) {
        store(Region.whole(block)).add(outside);
      }
    }
  }

  private Node load(Region region) {
    Traffic seen = traffic(region.block());
    Node node = seen.loads.get(region);
    if (node == null) {
      Node created = new Node();
      seen.loads.put(region, created);
      effort += seen.stores.size();
      seen.stores.forEach((stored, source) -> connect(stored, source, region, created));
      return created;
    }
    return node;
  }

  private Node store(Region region) {
    Traffic seen = traffic(region.block());
    Node node = seen.stores.get(region);
    if (node == null) {
      Node created = new Node();
      seen.stores.put(region, created);
      effort += seen.loads.size() + seen.copies.size();
      seen.loads.forEach((loaded, sink) -> connect(region, created, loaded, sink));
      seen.copies.forEach(transfer -> work.add(() -> carry(transfer, region, created)));
      return created;
    }
    return node;
  }

  private void connect(Region stored, Node source, Region loaded, Node sink) {
    if (!stored.overlaps(loaded)) {
      return;
    }
    // What is stored outside has escaped, and comes back as an outside pointer.
    if (stored.block().kind() == Block.Kind.OUTSIDE) {
      source.flowTo(escaping);
      sink.add(outside);
    } else {
      source.flowTo(sink);
    }
  }

  private void copy(Transfer transfer) {
    Traffic seen = traffic(transfer.from.block());
    if (seen.copies.add(transfer)) {
      effort += seen.stores.size();
      seen.stores.forEach((stored, source) -> work.add(() -> carry(transfer, stored, source)));
    }
  }

  private void carry(Transfer transfer, Region stored, Node source) {
    if (!stored.overlaps(transfer.from)) {
      return;
    }
    if (stored.block().kind() == Block.Kind.OUTSIDE) {
      store(transfer.to).add(outside);
    } else {
      source.flowTo(store(copied(transfer, stored)));
    }
  }

  /** Where a copy puts what was stored in a region. */
  private Region copied(Transfer transfer, Region stored) {
    Region to = transfer.to;
    if (to.block().kind() == Block.Kind.OUTSIDE
        || traffic(to.block()).stores.size() > MOST_REGIONS) {
      return to;
    }
    Congruence shift = to.starts().minus(transfer.from.starts());
    if (to.block().equals(stored.block()) && !shift.equals(Congruence.ZERO)) {
      shift = shift.join(Congruence.ZERO);
    }
    boolean fixed = shift.isConstant();
    return new Region(
        to.block(),
        fixed ? Math.max(to.low(), stored.low() + shift.base()) : to.low(),
        fixed && stored.high() < Window.ENDLESS / 2
            ? Math.min(to.high(), stored.high() + shift.base())
            : to.high(),
        new Region.Pattern(stored.buffers().starts().plus(shift), stored.buffers().width()),
        new Region.Pattern(stored.starts().plus(shift), stored.bytes().width()));
  }

  private Node node(Pointer pointer) {
    return nodes.computeIfAbsent(pointer, key -> new Node());
  }

  private Traffic traffic(Block block) {
    return traffic.computeIfAbsent(block, key -> new Traffic());
  }
}
