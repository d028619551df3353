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
import strclean.extract.steps.Block;
import strclean.extract.steps.Routine;
import strclean.extract.steps.Step;

/** The locals of one copy of a function that live in memory, and where their lives end. */
final class Scopes {
  private record Scope(@Nullable Stmt statement, List<Block> blocks) {}

  private final Lowering lowering;
  private final Routine routine;
  private final boolean inFunction;
  private final Map<Symbol, Block> blocks = new HashMap<>();
  private final Set<Block> cleanedUp = new HashSet<>();
  private final List<Block> all = new ArrayList<>();
  private final Map<String, Integer> blocksBeforeLabel = new HashMap<>();
  private final List<Scope> open = new ArrayList<>(List.of(new Scope(null, new ArrayList<>())));

  Scopes(Lowering lowering, Routine routine, boolean inFunction) {
    this.lowering = lowering;
    this.routine = routine;
    this.inFunction = inFunction;
  }

  /** The block of a local. At its first use it joins the innermost scope. */
  Block blockOf(Symbol symbol) {
    Block block = blocks.get(symbol);
    if (block == null) {
      block = local(symbol.name(), symbol.type().size(), Blocks.traitsOf(symbol));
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
    Block block =
        inFunction
            ? lowering.blocks.make(name, Block.Kind.LOCAL, size, traits, routine)
            : lowering.blocks.make(name, Block.Kind.STATIC, size, traits, null);
    open.get(open.size() - 1).blocks.add(block);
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
    open.add(new Scope(statement, new ArrayList<>()));
    body.run();
    leaveAbove(open.size() - 1);
    open.remove(open.size() - 1);
  }

  int depth() {
    return open.size();
  }

  /** Ends the lives of the locals that a jump out to this depth leaves behind. */
  void leaveAbove(int depth) {
    open.subList(depth, open.size()).forEach(scope -> scope.blocks.forEach(this::expire));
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

  /** A jump back past the declaration of a variable-length array ends its life. */
  void goBackTo(String label) {
    all.subList(blocksBeforeLabel.getOrDefault(label, all.size()), all.size()).stream()
        .filter(block -> block.kind() == Block.Kind.LOCAL && block.size() < 0)
        .forEach(this::expire);
  }

  void leaveFunction() {
    all.forEach(this::expire);
  }

  @SuppressWarnings("ReferenceEquality") // Equal statements in two places are two scopes.
  private static boolean containsSame(List<Stmt> statements, @Nullable Stmt wanted) {
    return statements.stream().anyMatch(statement -> statement == wanted);
  }

  private void expire(Block block) {
    if (cleanedUp.contains(block)) {
      lowering.code.add(new Step.Outside("the cleanup of " + block.name(), false));
    }
    lowering.code.add(new Step.Expire(block));
  }
}
