package strclean.extract.shadow;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import strclean.extract.alias.Aliases;
import strclean.extract.alias.PointsTo;
import strclean.extract.alias.Region;
import strclean.extract.alias.Target;
import strclean.extract.alias.Window;
import strclean.extract.steps.Block;
import strclean.extract.steps.Names;
import strclean.extract.steps.Pointer;
import strclean.extract.steps.Step;
import strclean.extract.steps.StepProgram;
import strclean.extract.steps.Steps;
import strclean.integer.IntType;
import strclean.integer.Variable;

/** Decides which parts of memory get variables: what is loaded, and what is read as a string. */
final class Layout {
  private static final int MOST_CELLS_A_BLOCK = 64;

  /** Twice as many where they are of all rows, which single rows must not crowd out. */
  private static final int MOST_TEXTS_A_BLOCK = 24;

  /** Each call of unknown code resets these, so their number is kept down. */
  private static final int MOST_CHANGED_BY_OUTSIDE = 120;

  private final Names names;
  private final Aliases aliases;
  private final PointsTo pointsTo;
  private final Usage usage;
  private final Map<Block, Contents> contents = new LinkedHashMap<>();
  private final Map<Block, Chain> chains = new LinkedHashMap<>();
  private final Set<Block> linked = new HashSet<>();
  private final Map<Pointer, Shadows> registers = new HashMap<>();
  private int changedByOutside;

  Layout(StepProgram program, Aliases aliases) {
    this.names = program.names();
    this.aliases = aliases;
    this.pointsTo = aliases.pointsTo();
    usage = new Usage(program, pointsTo);
    List<Step> steps = program.steps();
    steps.forEach(this::addVariables);
    for (int i = steps.size() - 1; i >= 0; i--) {
      addVariablesOfOrigins(steps.get(i));
    }
    all().forEach(this::addChains);
  }

  Usage usage() {
    return usage;
  }

  Contents of(Block block) {
    return contents.computeIfAbsent(
        block,
        key -> new Contents(block, names, aliases.isPrivate(block), usage.isNumbered(block)));
  }

  /** Whether some member is linked to the block's objects. */
  boolean isLinkedTo(Block block) {
    return linked.contains(block);
  }

  /** The one chain that leads to the block's objects, if any. */
  Optional<Chain> chainTo(Block block) {
    return Optional.ofNullable(chains.get(block));
  }

  Optional<Chain> chainThrough(Contents nodes, Contents.Slot member) {
    return nodes
        .linkAt(member)
        .flatMap(link -> chainTo(link.target()).filter(chain -> chain.link.equals(link)));
  }

  /** Those that lead from the block's objects. */
  List<Chain> chainsFrom(Block nodes) {
    return chains.values().stream().filter(chain -> chain.nodes.equals(nodes)).toList();
  }

  Collection<Contents> all() {
    return List.copyOf(contents.values());
  }

  Shadows of(Pointer pointer) {
    return registers.computeIfAbsent(
        pointer, key -> shadows(pointer.name(), pointer.role(), pointsTo.of(pointer)));
  }

  private void addVariables(Step step) {
    if (step instanceof Step.Load load && load.known() == null) {
      IntType type = load.target().type();
      for (Region region : pointsTo.regions(new Steps.Stretch(load.from(), type.bits() / 8))) {
        Contents.Slot slot = usage.slot(region, type);
        // Bounds on the bytes of a buffer would cost much and say little.
        boolean isData = type.bits() == 8 && !slot.region().isFixed();
        if (!isData || region.block().is(Block.Trait.READ_ONLY)) {
          addCell(slot);
        }
      }
    } else if (step instanceof Step.LoadPointer load) {
      pointsTo
          .regions(new Steps.Stretch(load.from(), load.size()))
          .forEach(region -> addCell(usage.slot(region, null)));
    }
    // Sizes must be among the variables that unknown code resets, whether there are cells or not.
    if (step instanceof Step.Allocate allocate) {
      of(allocate.block());
    } else if (step instanceof Step.Declare declare && declare.block().size() < 0) {
      of(declare.block());
    }
    Pointer set = Steps.pointerSet(step);
    if (set != null) {
      pointsTo.of(set).forEach(target -> addText(target.window()));
    }
  }

  /** What is read from a block may have been written to one that was resized or copied into it. */
  private void addVariablesOfOrigins(Step step) {
    if (step instanceof Step.Copy copy && pointsTo.of(copy.from()).size() == 1) {
      Block origin = pointsTo.of(copy.from()).get(0).block();
      for (Region written : pointsTo.regions(Steps.written(copy).orElseThrow())) {
        List.copyOf(of(written.block()).cells.keySet()).stream()
            .filter(slot -> !slot.region().isFixed() && slot.region().overlaps(written))
            .forEach(slot -> addCell(slot.in(origin)));
      }
    }
    if (step instanceof Step.Allocate allocate && allocate.resized() != null) {
      Contents grown = of(allocate.block());
      for (Target origin : pointsTo.of(allocate.resized())) {
        List.copyOf(grown.cells.keySet()).forEach(slot -> addCell(slot.in(origin.block())));
        List.copyOf(grown.texts.keySet()).forEach(window -> addText(window.in(origin.block())));
      }
    }
  }

  private boolean isFollowed(Block block) {
    return switch (block.kind()) {
      case STATIC -> !block.is(Block.Trait.EXTERN);
      case LOCAL, HEAP, ALLOCA -> aliases.hasSingle(block);
      default -> false;
    };
  }

  private boolean admit(Block block) {
    return !aliases.changes(aliases.ofOutside().written(), block)
        || changedByOutside++ < MOST_CHANGED_BY_OUTSIDE;
  }

  private void addCell(Contents.Slot slot) {
    Region region = slot.region();
    Block block = region.block();
    boolean apart = region.isFixed() || region.starts().stride() >= region.bytes().width();
    if (!isFollowed(block) || !apart) {
      return;
    }
    Contents held = of(block);
    if (held.cells.containsKey(slot) || held.cells.size() >= MOST_CELLS_A_BLOCK || !admit(block)) {
      return;
    }
    String name =
        region.bytes().width() == block.size()
            ? ""
            : block.nameAt(
                region.starts().firstFrom(region.low()), region.bytes().width(), !region.isFixed());
    IntType type = slot.type();
    if (!region.isFixed()) {
      held.cells.put(slot, many(held, slot, name, held.variable(name + "Next", IntType.LONG)));
      if (type == null && aliases.hasCrowd(block) && !usage.isResized(block)) {
        held.crowdCells.put(slot, many(held, slot, name + "Older", null));
      }
      return;
    }
    held.cells.put(
        slot,
        type != null
            ? new Cell.OneInt(held.variable(name, type))
            : new Cell.OnePointer(
                shadows(block.name() + name, held.role(), pointsTo.storedIn(region))));
    if (aliases.hasCrowd(block)) {
      Cell.Many older = many(held, slot, name + "Older", null);
      held.crowdCells.put(slot, older);
      if (older.bounds() instanceof Cell.PointerBounds bounds && usage.isNumbered(block)) {
        link(held, bounds, name);
      }
    }
  }

  private void link(Contents held, Cell.PointerBounds bounds, String name) {
    List<Block> numbered =
        bounds.targets().stream().map(Target::block).distinct().filter(usage::isNumbered).toList();
    if (numbered.size() == 1 && usage.isFreedLater(numbered.get(0))) {
      Contents target = of(numbered.get(0));
      linked.add(target.block);
      held.links.put(
          bounds,
          new Births.Link(
              target.block,
              Objects.requireNonNull(target.births),
              held.variable(name + "ToOlder", IntType.INT),
              held.variable(name + "ToSame", IntType.INT),
              held.variable(name + "ToNewer", IntType.INT)));
    }
  }

  /** Where several members lead to one block, as in a tree, a chain would show too little. */
  private void addChains(Contents nodes) {
    for (Contents.Slot member : nodes.crowdCells.keySet()) {
      nodes
          .linkAt(member)
          .filter(link -> link.target().equals(nodes.block) || !chains.containsKey(link.target()))
          .filter(link -> nodes.links.values().stream().filter(link::sharesTarget).count() == 1)
          .ifPresent(link -> chains.put(link.target(), new Chain(nodes, member, link)));
    }
  }

  private Cell.Many many(Contents held, Contents.Slot slot, String name, @Nullable Variable next) {
    IntType type = slot.type();
    Cell.Bounds bounds =
        type != null
            ? new Cell.IntBounds(
                held.variable(name + "Least", type),
                held.variable(name + "Greatest", type),
                usage.getsMarker(slot.region())
                    ? new Cell.Latest(
                        held.variable(name + "LatestEnd", IntType.LONG),
                        held.variable(name + "Latest", type))
                    : null)
            : new Cell.PointerBounds(
                pointsTo.storedIn(slot.region()).stream()
                    .filter(target -> target.block().kind() != Block.Kind.OUTSIDE)
                    .toList(),
                held.variable(name + "MayBeNull", IntType.INT),
                held.variable(name + "MayDangle", IntType.INT),
                held.variable(name + "MayBeAtEnd", IntType.INT),
                held.variable(name + "GreatestOffset", IntType.LONG),
                held.variable(name + "MayShare", IntType.INT),
                held.variable(name + "FreedUpTo", IntType.LONG),
                held.variable(name + "EndsWithNull", IntType.INT),
                usage.removals().anyIsReplaced()
                    ? held.variable(name + "Vacancy", IntType.LONG)
                    : null);
    return new Cell.Many(bounds, next, held.variable(name + "Rest", IntType.INT));
  }

  private void addText(Window window) {
    Block block = window.block();
    boolean strings = block.kind() == Block.Kind.STRINGS && window.equals(Window.whole(block));
    if (!strings && !(isFollowed(block) && usage.unit(block) > 0 && window.isRegular())) {
      return;
    }
    Contents held = of(block);
    if (held.texts.containsKey(window)
        || held.crowdTexts.containsKey(window)
        || held.texts.size() >= (window.isRepeated() ? 2 : 1) * MOST_TEXTS_A_BLOCK
        || !admit(block)) {
      return;
    }
    String name =
        window.equals(Window.whole(block))
            ? ""
            : block.nameAt(
                window.start().firstFrom(window.low()),
                window.size(),
                !window.start().isConstant());
    if (!strings) {
      held.texts.put(
          window,
          window.start().isConstant()
              ? new Text.Exact(
                  held.variable(name + "Len", IntType.LONG),
                  held.variable(name + "End", IntType.LONG))
              : new Text.Rows(
                  held.variable(name + "NextRow", IntType.LONG),
                  held.variable(name + "EndInZero", IntType.INT)));
    }
    if (aliases.hasCrowd(block)) {
      held.crowdTexts.put(
          window,
          new Text.Crowd(
              held.variable(name + "AllEnd", IntType.INT),
              held.variable(name + "AllEndInZero", IntType.INT)));
    }
  }

  private Shadows shadows(String name, Names.Role role, List<Target> targets) {
    boolean fixed =
        targets.stream()
            .allMatch(
                target ->
                    !aliases.hasCrowd(target.block())
                        && target.window().start().isConstant()
                        && target.window().start().equals(targets.get(0).window().start()));
    return new Shadows(names, name, role, targets, usage, fixed);
  }
}
