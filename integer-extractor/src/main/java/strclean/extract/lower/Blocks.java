package strclean.extract.lower;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import strclean.c.Expr;
import strclean.c.Symbol;
import strclean.c.Type;
import strclean.extract.steps.Block;
import strclean.extract.steps.Routine;

/** Makes the blocks of one program, and finds again those that all copies of a function share. */
final class Blocks {
  /** A static variable whose first value is still to be lowered. */
  record Pending(Block block, Linker.@Nullable Definition definition) {}

  private static final Set<Block.Kind> LASTING =
      Set.of(Block.Kind.STATIC, Block.Kind.LITERAL, Block.Kind.FUNCTION, Block.Kind.STRINGS);

  final Block outside = new Block(Block.OUTSIDE, "outside", Block.Kind.OUTSIDE, -1, Set.of(), null);
  final Deque<Pending> pending = new ArrayDeque<>();
  final List<Block> exported = new ArrayList<>();

  /** What the library keeps between calls, whichever file makes them. */
  final List<Block> libraryState = new ArrayList<>();

  final BufferIds ids;
  final boolean isPiece;
  private final Linker linker;
  private final Map<Object, Block> shared = new HashMap<>();
  private final Map<Expr, Block> literals = new IdentityHashMap<>();
  private final Map<Block, Linker.Function> functions = new HashMap<>();
  private long largest;

  /** A piece shares every lasting block with the rest of its program. */
  Blocks(Linker linker, boolean isPiece) {
    this.isPiece = isPiece;
    this.linker = linker;
    ids = new BufferIds(linker.units());
  }

  Block make(
      String name, Block.Kind kind, long size, Set<Block.Trait> traits, @Nullable Routine owner) {
    Block block = new Block(ids.take(), name, kind, size, traits, owner);
    if (isPiece && LASTING.contains(kind)) {
      exported.add(block);
    }
    largest = Math.max(largest, size);
    return block;
  }

  /** The size of the largest block of fixed size. */
  long largest() {
    return largest;
  }

  Block literal(Expr.Literal literal) {
    Set<Block.Trait> traits = Set.of(Block.Trait.READ_ONLY);
    return literals.computeIfAbsent(
        literal, key -> make("literal", Block.Kind.LITERAL, literal.type().size(), traits, null));
  }

  /** The one block of this name among the library's. A static one starts as zeros. */
  Block ofLibrary(String name, Block.Kind kind, long size, Block.Trait... traits) {
    return shared.computeIfAbsent(
        List.of(name, kind, size),
        key -> {
          Block block = make(name, kind, size, Set.of(traits), null);
          pending.add(new Pending(block, null));
          if (kind == Block.Kind.STATIC) {
            libraryState.add(block);
          }
          return block;
        });
  }

  /** The block of a function or a static variable. */
  Block of(Symbol symbol) {
    if (symbol.type() instanceof Type.Signature) {
      Linker.Function function = linker.function(symbol);
      if (function != null) {
        return of(function);
      }
      return !isPiece && Hooks.NAMES.contains(symbol.name()) && !linker.isRenamed(symbol)
          ? ofHook(symbol.name())
          : shared.computeIfAbsent(
              symbol.name(), key -> function(symbol.name(), Block.Trait.EXTERN));
    }
    Linker.Definition definition = linker.variable(symbol);
    if (definition == null && Options.VARIABLES.contains(symbol.name())) {
      return ofOptions(symbol.name(), symbol.type().size());
    }
    if (definition == null && LibraryNames.changesUnseen(symbol.name())) {
      return ofLibrary(symbol.name(), Block.Kind.LIBRARY, symbol.type().size());
    }
    Symbol defining = definition == null ? symbol : definition.declarator().symbol();
    return shared.computeIfAbsent(
        definition == null ? symbol.name() : defining, key -> variable(defining, definition));
  }

  Block ofHook(String name) {
    return shared.computeIfAbsent(List.of(name), key -> function(name, Block.Trait.MODELLED));
  }

  /** Where the linker puts the address of a weak symbol. */
  Block ofAddress(Symbol symbol, Type pointer) {
    return shared.computeIfAbsent(
        List.of(symbol.name(), "address"),
        key -> {
          Set<Block.Trait> traits = Set.of(Block.Trait.EXTERN, Block.Trait.READ_ONLY);
          Block block = make(symbol.name(), Block.Kind.STATIC, pointer.size(), traits, null);
          pending.add(new Pending(block, null));
          return block;
        });
  }

  /** A variable of getopt's, which the functions without a model may change too. */
  Block ofOptions(String name, long size) {
    Block block = ofLibrary(name, Block.Kind.STATIC, size);
    if (!exported.contains(block)) {
      exported.add(block);
    }
    return block;
  }

  Block of(Linker.Function function) {
    Block block =
        shared.computeIfAbsent(function, key -> function(function.name(), Block.Trait.READ_ONLY));
    functions.put(block, function);
    return block;
  }

  /** The function that the block is, if it has a body. */
  Linker.@Nullable Function functionAt(Block block) {
    return functions.get(block);
  }

  private Block function(String name, Block.Trait trait) {
    return make(name, Block.Kind.FUNCTION, 1, EnumSet.of(Block.Trait.READ_ONLY, trait), null);
  }

  private Block variable(Symbol symbol, Linker.@Nullable Definition definition) {
    Set<Block.Trait> traits = traitsOf(symbol);
    if (definition == null || (isPiece && !traits.contains(Block.Trait.READ_ONLY))) {
      traits.add(Block.Trait.EXTERN);
    }
    long size = symbol.type().size();
    if (definition != null && definition.declarator().initializer() != null) {
      size = Math.max(size, Initializers.extent(definition.declarator().initializer()));
    }
    Block block = make(symbol.name(), Block.Kind.STATIC, size, traits, null);
    block.declare(symbol.type());
    pending.add(new Pending(block, definition));

    return block;
  }

  static Set<Block.Trait> traitsOf(Symbol symbol) {
    Set<Block.Trait> traits = EnumSet.noneOf(Block.Trait.class);
    if (symbol.qualifiers().isConst() && !symbol.qualifiers().isVolatile()) {
      traits.add(Block.Trait.READ_ONLY);
    }
    if (symbol.type() instanceof Type.Array) {
      traits.add(Block.Trait.ARRAY);
    }
    return traits;
  }
}
