package strclean.extract.shadow;

import static strclean.integer.Exprs.number;
import static strclean.integer.Exprs.times;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import strclean.extract.alias.Aliases;
import strclean.extract.alias.PointsTo;
import strclean.extract.alias.Region;
import strclean.extract.alias.Target;
import strclean.extract.alias.Window;
import strclean.extract.steps.Address;
import strclean.extract.steps.Block;
import strclean.extract.steps.Names;
import strclean.extract.steps.Origin;
import strclean.extract.steps.Pointer;
import strclean.extract.steps.Step;
import strclean.extract.steps.StepProgram;
import strclean.extract.steps.Steps;
import strclean.integer.IntExpr;
import strclean.integer.IntType;
import strclean.integer.Variable;

/** Decides which parts of memory get variables: what is loaded, and what is read as a string. */
final class Layout {
  private static final int MOST_CELLS_A_BLOCK = 64;

  /** Twice as many where they are of all rows, which single rows must not crowd out. */
  private static final int MOST_TEXTS_A_BLOCK = 24;

  /** Each call of unknown code resets these, so their number is kept down. */
  private static final int MOST_CHANGED_BY_OUTSIDE = 120;

  final CutScans cutScans;

  private final Names names;
  private final Aliases aliases;
  private final PointsTo pointsTo;
  private final int wideSize;
  private final Map<Block, Contents> contents = new LinkedHashMap<>();
  private final Map<Block, Integer> units = new HashMap<>();
  private final Map<Block, Origin.Literal> literals = new HashMap<>();
  private final Map<Block, Set<Region>> tableStores = new HashMap<>();
  private final Set<Block> resized = new HashSet<>();
  private final Set<Block> released;
  private final Set<Block> linked = new HashSet<>();
  private final MarkedTables marked;
  private final Map<Pointer, Shadows> registers = new HashMap<>();
  private int changedByOutside;

  Layout(StepProgram program, Aliases aliases) {
    this.names = program.names();
    this.aliases = aliases;
    this.pointsTo = aliases.pointsTo();
    this.wideSize = program.wideSize();
    List<Step> steps = program.steps();
    units.put(program.outside(), 1);
    steps.forEach(this::findStringsAndTables);
    released = Births.worthFollowing(steps, pointsTo);
    // A string may be copied through several buffers, as a struct is on its way out of a call.
    for (int known = 0; known < units.size(); ) {
      known = units.size();
      steps.forEach(this::findCopiedStrings);
    }
    cutScans = new CutScans(steps, pointsTo);
    marked = new MarkedTables(steps, pointsTo);
    steps.forEach(this::addVariables);
    for (int i = steps.size() - 1; i >= 0; i--) {
      addVariablesOfOrigins(steps.get(i));
    }
  }

  Contents of(Block block) {
    return contents.computeIfAbsent(
        block, key -> new Contents(block, names, aliases.isPrivate(block), isNumbered(block)));
  }

  private boolean isNumbered(Block block) {
    return block.kind() == Block.Kind.HEAP
        && block.is(Block.Trait.REPEATED)
        && !resized.contains(block);
  }

  /** Whether some member is linked to the block's objects. */
  boolean isLinkedTo(Block block) {
    return linked.contains(block);
  }

  Collection<Contents> all() {
    return List.copyOf(contents.values());
  }

  Shadows of(Pointer pointer) {
    return registers.computeIfAbsent(
        pointer, key -> shadows(pointer.name(), pointer.role(), pointsTo.of(pointer)));
  }

  /** The size of the block's characters; 0 if it is never read as a string. */
  int unit(Block block) {
    return units.getOrDefault(block, 0);
  }

  Origin.@Nullable Literal literal(Block block) {
    return literals.get(block);
  }

  /** The slot that a load reads. One fixed element of a table is read as any element is. */
  Contents.Slot slot(Region loaded, @Nullable IntType type) {
    Region region = loaded;
    if (loaded.isFixed()) {
      region =
          tableStores.getOrDefault(loaded.block(), Set.of()).stream()
              .filter(stored -> stored.overlaps(loaded) && stored.alignsWith(loaded))
              .findFirst()
              .orElse(loaded);
    }
    return new Contents.Slot(region, type);
  }

  private void findStringsAndTables(Step step) {
    if (step instanceof Step.Ask ask && ask.question() == Step.Question.WIDE_LEN) {
      readAsString(ask.pointer(), wideSize);
    } else if (step instanceof Step.Ask ask && ask.question() == Step.Question.LEN) {
      readAsString(ask.pointer(), 1);
    } else if (step instanceof Step.Load load && load.character()) {
      readAsString(load.from().base(), 1);
    } else if (step instanceof Step.Point point
        && point.origin() instanceof Origin.Literal literal) {
      literals.put(literal.block(), literal);
      units.put(literal.block(), literal.unit());
    } else if (step instanceof Step.Point point && point.origin() instanceof Origin.Handed handed) {
      units.put(handed.block(), 1);
    } else if (step instanceof Step.Allocate allocate && allocate.resized() != null) {
      resized.add(allocate.block());
    } else if (step instanceof Step.ListStrings list) {
      units.put(list.strings(), 1);
      noteTable(elementsOf(list.table(), list.size()));
    } else if (step instanceof Step.Tabulate table) {
      noteTable(elementsOf(table.table(), table.low().type().bits() / 8));
    } else if (step instanceof Step.Store || step instanceof Step.StorePointer) {
      noteTable(Steps.written(step).orElseThrow());
    }
  }

  private static Steps.Stretch elementsOf(Pointer table, int size) {
    return new Steps.Stretch(
        new Address(table, times(new IntExpr.Any(IntType.LONG, null), number(size))), size);
  }

  private void noteTable(Steps.Stretch written) {
    pointsTo.regions(written).stream()
        .filter(region -> !region.isFixed())
        .forEach(
            region ->
                tableStores
                    .computeIfAbsent(region.block(), key -> new LinkedHashSet<>())
                    .add(region));
  }

  private void readAsString(Pointer pointer, int unit) {
    for (Target target : pointsTo.of(pointer)) {
      Block.Kind kind = target.block().kind();
      if (kind == Block.Kind.STATIC || kind == Block.Kind.LOCAL || target.block().allocates()) {
        units.merge(target.block(), unit, Math::max);
      }
    }
  }

  private void findCopiedStrings(Step step) {
    if (step instanceof Step.Allocate allocate
        && allocate.resized() != null
        && unit(allocate.block()) > 0) {
      readAsString(allocate.resized(), unit(allocate.block()));
    }
    if (step instanceof Step.Copy copy) {
      int unit = unitOf(pointsTo.of(copy.to().base()));
      if (unit > 0) {
        readAsString(copy.from(), unit);
      }
    }
  }

  private void addVariables(Step step) {
    if (step instanceof Step.Load load && load.known() == null) {
      IntType type = load.target().type();
      for (Region region : pointsTo.regions(new Steps.Stretch(load.from(), type.bits() / 8))) {
        Contents.Slot slot = slot(region, type);
        // Bounds on the bytes of a buffer would cost much and say little.
        boolean isData = type.bits() == 8 && !slot.region().isFixed();
        if (!isData || region.block().is(Block.Trait.READ_ONLY)) {
          addCell(slot);
        }
      }
    } else if (step instanceof Step.LoadPointer load) {
      pointsTo
          .regions(new Steps.Stretch(load.from(), load.size()))
          .forEach(region -> addCell(slot(region, null)));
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
      if (type == null && aliases.hasCrowd(block) && !resized.contains(block)) {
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
      if (older.bounds() instanceof Cell.PointerBounds bounds && isNumbered(block)) {
        link(held, bounds, name);
      }
    }
  }

  private void link(Contents held, Cell.PointerBounds bounds, String name) {
    List<Block> numbered =
        bounds.targets().stream().map(Target::block).distinct().filter(this::isNumbered).toList();
    if (numbered.size() == 1 && released.contains(numbered.get(0))) {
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

  private Cell.Many many(Contents held, Contents.Slot slot, String name, @Nullable Variable next) {
    IntType type = slot.type();
    Cell.Bounds bounds =
        type != null
            ? new Cell.IntBounds(
                held.variable(name + "Least", type),
                held.variable(name + "Greatest", type),
                marked.contains(slot.region())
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
                held.variable(name + "EndsWithNull", IntType.INT));
    return new Cell.Many(bounds, next, held.variable(name + "Rest", IntType.INT));
  }

  private void addText(Window window) {
    Block block = window.block();
    boolean strings = block.kind() == Block.Kind.STRINGS && window.equals(Window.whole(block));
    if (!strings && !(isFollowed(block) && unit(block) > 0 && window.isRegular())) {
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
    boolean mayGrow = targets.stream().anyMatch(target -> resized.contains(target.block()));
    return new Shadows(names, name, role, targets, unitOf(targets), fixed, mayGrow);
  }

  private int unitOf(List<Target> targets) {
    int unit = targets.isEmpty() ? 1 : unit(targets.get(0).block());
    boolean agreed =
        unit > 0
            && targets.stream()
                .allMatch(
                    target ->
                        unit(target.block()) == unit
                            && target.window().start().plus(target.offset()).isMultipleOf(unit));
    return agreed ? unit : 0;
  }
}
