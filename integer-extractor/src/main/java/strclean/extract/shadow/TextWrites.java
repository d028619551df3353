package strclean.extract.shadow;

import static strclean.integer.Exprs.and;
import static strclean.integer.Exprs.eq;
import static strclean.integer.Exprs.le;
import static strclean.integer.Exprs.lt;
import static strclean.integer.Exprs.max;
import static strclean.integer.Exprs.min;
import static strclean.integer.Exprs.minus;
import static strclean.integer.Exprs.ne;
import static strclean.integer.Exprs.not;
import static strclean.integer.Exprs.number;
import static strclean.integer.Exprs.or;
import static strclean.integer.Exprs.plus;
import static strclean.integer.Exprs.read;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import strclean.extract.alias.Congruence;
import strclean.extract.alias.Window;
import strclean.extract.steps.Block;
import strclean.extract.steps.Code;
import strclean.extract.steps.Step;
import strclean.extract.steps.Steps;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;
import strclean.integer.Variable;

/** The rule {@code DESTRUCTIVE_UPDATE}: the lengths of buffers and aliases after a write. */
final class TextWrites {
  private static final String MIXED = "bytes written into a wide string";

  private final Memory memory;
  private final Code code;
  private final Lengths lengths;
  private final Step step;
  private final WriteSite site;
  private final Shadows writer;
  private final IntExpr index;

  TextWrites(Memory memory, Lengths lengths, Step step, Steps.Stretch written) {
    this.memory = memory;
    this.code = memory.code;
    this.lengths = lengths;
    this.step = step;
    site = WriteSite.of(memory, written);
    writer = site.writer();
    index = site.index();
  }

  void update() {
    if (step instanceof Step.Tabulate) {
      return;
    }
    if (step instanceof Step.Store store) {
      store(store.value());
      return;
    }
    IntExpr size = CellWrites.sizeOf(step);
    boolean isText = step instanceof Step.Write write && write.content() == Step.Content.TEXT;
    code.when(isText ? Exprs.TRUE : lt(number(0), size), () -> update(bytes(size)));
  }

  private void store(IntExpr value) {
    int unit = value.type().bits() / 8;
    IntExpr size = number(unit);
    // One letter over another changes no length, unless an alias reads its bytes one by one.
    IntExpr overLetter =
        writer.unit == unit
                && site.isAligned(unit)
                && (unit == 1 || aliases().stream().noneMatch(this::mayBeHidden))
            ? and(le(number(0), index), lt(index, writer.len()))
            : Exprs.FALSE;
    code.when(
        value,
        () -> code.when(not(overLetter), () -> update(Bytes.letters(size, unit))),
        () -> update(Bytes.zeros(size)));
  }

  private Bytes bytes(IntExpr size) {
    if (step instanceof Step.Write write && write.content() != Step.Content.INPUT) {
      return switch (write.content()) {
        case ZEROS -> Bytes.zeros(size);
        case TEXT -> Bytes.text(size, write.unit());
        default -> Bytes.letters(size, write.unit());
      };
    }
    Shadows source = step instanceof Step.Copy copy ? memory.layout.of(copy.from()) : null;
    return source != null && source.unit > 0
        ? Bytes.withFirstZero(size, code.snapshot(min(source.len(), size)), source.unit)
        : unknown(size, 1);
  }

  private Bytes unknown(IntExpr size, int unit) {
    return Bytes.withFirstZero(size, code.any(null, number(0), size), unit);
  }

  /** The bytes as characters of a size; null if they may cut through one. */
  private @Nullable Bytes as(Bytes bytes, int unit) {
    if (bytes.unit() == unit
        || (bytes.allZero() && Congruence.of(bytes.size()).isMultipleOf(unit))) {
      boolean whole =
          !(step instanceof Step.Copy) || Congruence.of(bytes.size()).isMultipleOf(unit);
      return site.isAligned(unit) && whole ? bytes : null;
    }
    return unit == 1 ? unknown(bytes.size(), 1) : null;
  }

  private void update(Bytes bytes) {
    Map<Integer, Optional<Bytes>> byUnit = new HashMap<>();
    List<Shadows> aliases = aliases();
    Stream.concat(
            aliases.stream().map(alias -> alias.unit),
            writer.blocks().stream().map(memory.usage::unit))
        .filter(unit -> unit > 0)
        .forEach(unit -> byUnit.computeIfAbsent(unit, key -> Optional.ofNullable(as(bytes, unit))));
    Function<Integer, @Nullable Bytes> seen =
        unit -> byUnit.getOrDefault(unit, Optional.empty()).orElse(null);
    forEachText(
        (window, text) -> {
          if (text instanceof Text.Exact exact) {
            update(window, exact, seen.apply(memory.usage.unit(window.block())));
          }
        });
    TextSummaries summaries = new TextSummaries(memory, step, site);
    // What holds of many buffers is read by the aliases' RECOMPUTE, and reads the writer's length.
    forEachText(
        (window, text) ->
            summaries.weaken(window, text, seen.apply(memory.usage.unit(window.block()))));
    aliases.forEach(alias -> update(alias, seen.apply(alias.unit)));
    forEachText(
        (window, text) ->
            summaries.extend(window, text, seen.apply(memory.usage.unit(window.block()))));
  }

  private List<Shadows> aliases() {
    return Stream.concat(Stream.of(writer), memory.pointersAfter(step).stream())
        .distinct()
        .filter(alias -> alias.unit > 0 && (mayOverlap(alias) || mayBeHidden(alias)))
        .toList();
  }

  private boolean mayOverlap(Shadows alias) {
    return alias.targets.stream().anyMatch(target -> site.isTouched(target.window()));
  }

  private boolean mayBeHidden(Shadows alias) {
    return alias.mayPointInto(
        block ->
            !block.is(Block.Trait.READ_ONLY)
                && writer.mayPointInto(written -> memory.aliases.mayBeConfused(block, written)));
  }

  private void forEachText(BiConsumer<Window, Text> action) {
    for (Block block : writer.blocks()) {
      Contents contents = memory.layout.of(block);
      forEachText(contents.texts, block.id(), action);
      forEachText(contents.crowdTexts, block.crowdId(), action);
    }
  }

  private void forEachText(
      Map<Window, ? extends Text> texts, int id, BiConsumer<Window, Text> action) {
    code.when(
        memory.isUsedAs(writer, id),
        () ->
            texts.forEach(
                (window, text) -> {
                  if (site.isTouched(window)) {
                    action.accept(window, text);
                  }
                }));
  }

  private void update(Window window, Text.Exact text, @Nullable Bytes bytes) {
    IntExpr room = memory.layout.of(window.block()).sizeOf(window);
    if (bytes == null) {
      code.choose(text.len(), MIXED, number(0), max(room, number(0)));
      code.assign(text.end(), number(-1));
      return;
    }
    boolean own = site.isWriters(window);
    IntExpr from =
        own ? plus(writer.offset(), index) : minus(site.at(), number(window.start().base()));
    int unit = memory.usage.unit(window.block());
    updateEnd(text.end(), from, bytes, own ? null : room, unit);
    updateLength(
        text.len(),
        unit,
        from,
        bytes,
        own ? null : room,
        own,
        least ->
            code.when(
                le(least, read(text.end())),
                () -> code.choose(text.len(), null, least, read(text.end())),
                () -> code.choose(text.len(), null, least, max(room, least))));
  }

  private void updateEnd(
      Variable end, IntExpr from, Bytes bytes, @Nullable IntExpr room, int unit) {
    IntExpr last = plus(from, bytes.lastZero(unit));
    IntExpr inside =
        room == null
            ? Exprs.TRUE
            : and(le(number(0), last), Contents.fitsCharacter(last, unit, room));
    IntExpr reachesEnd =
        room != null && bytes.allZero()
            ? and(
                Contents.fitsCharacter(from, unit, room),
                not(Contents.fitsCharacter(last, unit, room)))
            : Exprs.FALSE;
    code.when(
        lt(read(end), plus(from, bytes.size())),
        () ->
            code.when(
                and(bytes.hasZero(), inside),
                () -> code.assign(end, last),
                () ->
                    code.when(
                        reachesEnd,
                        () -> code.assign(end, minus(Objects.requireNonNull(room), number(unit))),
                        () -> code.when(le(from, read(end)), () -> code.assign(end, number(-1))))));
  }

  /**
   * Updates the length of one string.
   *
   * @param from where the write starts, counted from the string's start
   * @param room the string's room; null if the write cannot reach past it
   * @param atOrAfterStart whether the write cannot start before the string
   * @param recompute reads the length anew, given that it is at least this
   */
  private void updateLength(
      Variable len,
      int unit,
      IntExpr from,
      Bytes bytes,
      @Nullable IntExpr room,
      boolean atOrAfterStart,
      Consumer<IntExpr> recompute) {
    IntExpr end = plus(from, bytes.size());
    IntExpr zero = plus(from, bytes.firstZero());
    IntExpr newLength = room == null ? zero : lengthWithin(zero, unit, room);
    IntExpr least = room == null ? end : min(end, room);
    IntExpr touched =
        and(
            Exprs.isTrue(le(from, number(0))) ? Exprs.TRUE : le(from, read(len)),
            atOrAfterStart ? Exprs.TRUE : lt(number(0), end));
    Runnable withZero =
        () ->
            code.when(
                atOrAfterStart || bytes.size().equals(number(1)) ? Exprs.TRUE : le(number(0), zero),
                () -> code.assign(len, newLength),
                bytes.allZero()
                    ? () -> code.assign(len, number(0))
                    : () -> recompute.accept(number(0)));
    Runnable withoutZero =
        () -> code.when(lt(read(len), end), () -> recompute.accept(code.snapshot(least)));
    code.when(touched, () -> code.when(bytes.hasZero(), withZero, withoutZero));
  }

  /** A wide terminator that the end of the room cuts through is none. */
  private static IntExpr lengthWithin(IntExpr zero, int unit, IntExpr room) {
    return unit == 1
        ? min(zero, room)
        : Exprs.conditional(Contents.fitsCharacter(zero, unit, room), zero, room);
  }

  private void update(Shadows alias, @Nullable Bytes bytes) {
    if (mayOverlap(alias)) {
      boolean self = alias.equals(writer);
      boolean sameRoom =
          self
              || writer.targets.stream()
                  .allMatch(
                      target ->
                          alias.targets.stream()
                              .allMatch(
                                  other ->
                                      !other.block().equals(target.block())
                                          || (other.window().equals(target.window())
                                              && other.window().start().isConstant()
                                              && !memory.aliases.hasCrowd(other.block()))));
      code.when(
          eq(alias.buffer(), writer.buffer()),
          () -> {
            if (bytes == null) {
              lengths.forget(alias, MIXED);
              return;
            }
            IntExpr from = self ? index : minus(site.at(), alias.at());
            updateLength(
                alias.len,
                alias.unit,
                from,
                bytes,
                sameRoom ? null : alias.alloc(),
                false,
                least -> {
                  lengths.recompute(alias);
                  code.when(lt(alias.len(), least), () -> code.assign(alias.len, least));
                });
          });
    }
    if (mayBeHidden(alias)) {
      IntExpr hidden =
          and(
              ne(alias.buffer(), writer.buffer()),
              or(alias.is(Block.OUTSIDE), writer.is(Block.OUTSIDE)));
      code.when(hidden, () -> lengths.forget(alias, "a write through a pointer from outside"));
    }
  }
}
