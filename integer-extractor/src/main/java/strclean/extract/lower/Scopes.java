package strclean.extract.lower;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import strclean.c.Claim;
import strclean.c.Stmt;
import strclean.c.Symbol;
import strclean.extract.steps.Address;
import strclean.extract.steps.Block;
import strclean.extract.steps.Routine;
import strclean.extract.steps.Step;
import strclean.extract.steps.Steps;
import strclean.integer.Exprs;

/** The locals of one copy of a function that live in memory, and where their lives end. */
final class Scopes {
  /**
   * A statement whose locals die together.
   *
   * @param exits a label at each jump out of it, with how many of its blocks come before that
   */
  private record Scope(@Nullable Stmt statement, List<Block> blocks, Map<String, Integer> exits) {
    Scope(@Nullable Stmt statement) {
      this(statement, new ArrayList<>(), new HashMap<>());
    }
  }

  private final Lowering lowering;
  private final Routine routine;
  private final @Nullable Survey survey;
  private final Map<Symbol, Block> blocks = new HashMap<>();
  private final Set<Block> cleanedUp = new HashSet<>();
  private final List<Block> all = new ArrayList<>();
  private final Map<String, Integer> blocksBeforeLabel = new HashMap<>();
  private final List<Scope> open = new ArrayList<>(List.of(new Scope(null)));

  Scopes(Lowering lowering, Routine routine, @Nullable Survey survey) {
    this.lowering = lowering;
    this.routine = routine;
    this.survey = survey;
  }

  /** The block of a local, which joins the innermost scope. */
  Block declared(Symbol symbol) {
    return joined(blockOf(symbol));
  }

  Block blockOf(Symbol symbol) {
    Block block = blocks.get(symbol);
    if (block == null) {
      block = made(symbol.name(), symbol.type().size(), Blocks.traitsOf(symbol));
      block.declare(symbol.type());
      blocks.put(symbol, block);
      if (symbol.has("cleanup")) {
        if (symbol.claims().stream().anyMatch(this::isCleanupElsewhere)) {
          lowering.noteOtherFiles();
        }
        cleanedUp.add(block);
        lowering.code.add(new Step.Escape(lowering.values.start(block).base()));
      }
    }
    return block;
  }

  private boolean isCleanupElsewhere(Claim claim) {
    return claim instanceof Claim.Cleanup cleanup
        && lowering.linker.functions().stream()
            .noneMatch(each -> each.name().equals(cleanup.function()));
  }

  Block local(String name, long size, Set<Block.Trait> traits) {
    return joined(made(name, size, traits));
  }

  /** Room for a struct that is no lvalue. */
  Address temporary(String name, long size) {
    Block block = local(name, size, Set.of());
    block.showAs("a temporary struct");
    lowering.code.add(new Step.Declare(block, Exprs.number(size)));
    return lowering.values.start(block);
  }

  private Block joined(Block block) {
    open.get(open.size() - 1).blocks.add(block);
    return block;
  }

  private Block made(String name, long size, Set<Block.Trait> traits) {
    Block block =
        survey != null
            ? lowering.blocks.make(name, Block.Kind.LOCAL, size, traits, routine)
            : lowering.blocks.make(name, Block.Kind.STATIC, size, traits, null);
    all.add(block);
    return block;
  }

  /** A block for {@code alloca}, which lives until the function returns. */
  Block allocated(Set<Block.Trait> traits) {
    Block block = lowering.blocks.make("alloca", Block.Kind.ALLOCA, -1, traits, routine);
    all.add(block);
    return block;
  }

  List<Block> fixedLocals() {
    return all.stream().filter(block -> block.size() >= 0).toList();
  }

  void within(Stmt statement, Runnable body) {
    Scope scope = new Scope(statement);
    open.add(scope);
    List<Step> steps = lowering.code.capture(body);
    lowering.code.addAll(
        scope.exits.values().stream().allMatch(known -> known == scope.blocks.size())
            ? steps
            : Steps.map(steps, step -> completed(step, scope)));
    scope.blocks.forEach(this::expire);
    open.remove(open.size() - 1);
  }

  /** After a jump back, a jump out also leaves behind the locals that the text has after it. */
  private Step completed(Step step, Scope scope) {
    Integer known = step instanceof Step.Label label ? scope.exits.get(label.name()) : null;
    if (known == null) {
      return step;
    }
    List<Block> later = scope.blocks.subList(known, scope.blocks.size());
    return new Step.If(
        Exprs.TRUE, lowering.code.capture(() -> later.forEach(this::expire)), List.of());
  }

  int depth() {
    return open.size();
  }

  /** Ends the lives of the locals that a jump out to this depth leaves behind. */
  void leaveAbove(int depth) {
    for (Scope scope : open.subList(depth, open.size())) {
      scope.blocks.forEach(this::expire);
      if (survey != null && survey.mayGoBack()) {
        String label = lowering.code.names().unique("exit");
        scope.exits.put(label, scope.blocks.size());
        lowering.code.add(new Step.Label(label));
      }
    }
  }

  /** The same for a jump to a label that stands within these statements. */
  void leaveFor(List<Stmt> around) {
    int depth = 1;
    while (depth < open.size() && containsSame(around, open.get(depth).statement)) {
      depth++;
    }
    leaveAbove(depth);
  }

  void noteLabel(String label) {
    blocksBeforeLabel.put(label, all.size());
  }

  /** A jump back past a declaration runs its cleanup, and ends a variable-length array's life. */
  void goBackTo(String label) {
    for (Block block : all.subList(blocksBeforeLabel.getOrDefault(label, all.size()), all.size())) {
      if (block.kind() == Block.Kind.LOCAL && block.size() < 0) {
        expire(block);
      } else {
        cleanUp(block);
      }
    }
  }

  void leaveFunction() {
    all.forEach(this::expire);
  }

  @SuppressWarnings("ReferenceEquality") // Equal statements in two places are two scopes.
  private static boolean containsSame(List<Stmt> statements, @Nullable Stmt wanted) {
    return statements.stream().anyMatch(statement -> statement == wanted);
  }

  private void expire(Block block) {
    cleanUp(block);
    lowering.code.add(new Step.Expire(block));
  }

  private void cleanUp(Block block) {
    if (cleanedUp.contains(block)) {
      lowering.code.add(new Step.Outside("the cleanup of " + block.name(), false));
    }
  }
}
