package strclean.extract.shadow;

import static strclean.integer.Exprs.and;
import static strclean.integer.Exprs.eq;
import static strclean.integer.Exprs.le;
import static strclean.integer.Exprs.lt;
import static strclean.integer.Exprs.min;
import static strclean.integer.Exprs.minus;
import static strclean.integer.Exprs.not;
import static strclean.integer.Exprs.number;
import static strclean.integer.Exprs.or;
import static strclean.integer.Exprs.plus;
import static strclean.integer.Exprs.read;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import strclean.extract.alias.Window;
import strclean.extract.steps.Block;
import strclean.extract.steps.Code;
import strclean.extract.steps.Step;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;
import strclean.integer.Variable;

/** What holds of many buffers at once, rows or those of a crowd, after one write. */
final class TextSummaries {
  private final Memory memory;
  private final Code code;
  private final Step step;
  private final WriteSite site;
  private final Shadows writer;

  /** The write as a copy of rows within their own table, where it may be that. */
  private final Map<Window, TableCopy> movedRows = new HashMap<>();

  TextSummaries(Memory memory, Step step, WriteSite site) {
    this.memory = memory;
    this.code = memory.code;
    this.step = step;
    this.site = site;
    writer = site.writer();
    if (step instanceof Step.Copy copy) {
      for (Block block : writer.blocks()) {
        memory.layout.of(block).texts.keySet().forEach(window -> noteMoved(copy, window));
      }
    }
  }

  private void noteMoved(Step.Copy copy, Window rows) {
    if (rows.isRepeated() && !site.isWithin(rows)) {
      TableCopy.of(memory, copy, rows.region())
          .filter(moved -> moved.source().equals(rows.block()))
          .ifPresent(moved -> movedRows.put(rows, moved));
    }
  }

  /** Takes back that every buffer ends in a terminator, if this write may undo that. */
  void weaken(Window window, Text text, @Nullable Bytes bytes) {
    Variable endInZero =
        text instanceof Text.Rows rows
            ? rows.endInZero()
            : text instanceof Text.Crowd crowd ? crowd.endInZero() : null;
    if (endInZero == null || (bytes != null && bytes.allZero())) {
      return;
    }
    int unit = memory.usage.unit(window.block());
    IntExpr keepsLast = Exprs.FALSE;
    IntExpr keepsOne = Exprs.FALSE;
    TableCopy moved = movedRows.get(window);
    if (step instanceof Step.Shuffle shuffle && text instanceof Text.Rows rows) {
      SortedRows sorted = new SortedRows(memory, shuffle, window);
      keepsLast = sorted.stayRows();
      keepsOne = and(keepsLast, sorted.lieBefore(read(rows.next())));
    } else if (moved != null && text instanceof Text.Rows rows) {
      keepsLast = moved.isWhole();
      keepsOne = and(keepsLast, moved.readsBefore(read(rows.next())));
    } else if (bytes != null && site.isWithin(window)) {
      IntExpr end = plus(site.index(), bytes.size());
      keepsLast =
          or(
              le(end, minus(writer.alloc(), number(unit))),
              eq(bytes.firstZero(), minus(bytes.size(), number(unit))));
      IntExpr spared =
          writer.unit == unit
              ? and(
                  lt(writer.len(), writer.alloc()),
                  or(le(end, writer.len()), lt(writer.len(), site.index())))
              : Exprs.FALSE;
      keepsOne = or(bytes.hasZero(), spared);
    }
    code.keepIf(endInZero, keepsLast);
    code.when(
        not(keepsOne),
        () -> {
          if (text instanceof Text.Crowd crowd) {
            code.assign(crowd.terminated(), Exprs.FALSE);
          } else if (text instanceof Text.Rows rows) {
            IntExpr first = number(window.start().firstFrom(window.low()));
            code.assign(
                rows.next(),
                site.isWithin(window) ? min(read(rows.next()), writer.start()) : first);
          }
        });
  }

  /** Notes a row that has gained a terminator, or a table that is zeroed. */
  void extend(Window window, Text text, @Nullable Bytes bytes) {
    if (!(text instanceof Text.Rows rows) || bytes == null) {
      return;
    }
    TableCopy moved = movedRows.get(window);
    if (moved != null) {
      IntExpr next = read(rows.next());
      code.when(
          and(moved.isWhole(), moved.readsBefore(next)),
          () -> code.assign(rows.next(), moved.extended(next)));
    } else if (site.isWithin(window)) {
      IntExpr terminated =
          or(bytes.hasZero(), writer.unit > 0 ? lt(writer.len(), writer.alloc()) : Exprs.FALSE);
      code.when(
          and(eq(writer.start(), read(rows.next())), terminated),
          () -> code.assign(rows.next(), plus(read(rows.next()), number(window.start().stride()))));
    } else if (bytes.allZero()) {
      IntExpr end = plus(site.at(), bytes.size());
      IntExpr covered = memory.layout.of(window.block()).isCovered(window.region(), site.at(), end);
      code.raise(rows.endInZero(), covered);
    }
  }
}
