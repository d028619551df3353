package strclean.frontend.tree;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.cdt.core.dom.ast.IASTInitializerClause;
import org.eclipse.cdt.core.dom.ast.IASTInitializerList;
import org.eclipse.cdt.core.dom.ast.c.ICASTArrayDesignator;
import org.eclipse.cdt.core.dom.ast.c.ICASTDesignatedInitializer;
import org.eclipse.cdt.core.dom.ast.c.ICASTDesignator;
import org.eclipse.cdt.core.dom.ast.c.ICASTFieldDesignator;
import org.eclipse.cdt.core.dom.ast.gnu.c.IGCCASTArrayRangeDesignator;
import org.jspecify.annotations.Nullable;
import strclean.c.Constants;
import strclean.c.Expr;
import strclean.c.Initializer;
import strclean.c.Initializer.Entry;
import strclean.c.Span;
import strclean.c.Struct;
import strclean.c.Symbol;
import strclean.c.Type;

/** Flattens initialisers, with their designators and elided braces, to values at offsets. */
final class Initializers {
  private static final int MAX_ENTRIES = 1 << 24;

  private final Context context;

  Initializers(Context context) {
    this.context = context;
  }

  /** Reads an object's initialiser, and completes its type if that gives an array its count. */
  Initializer read(Symbol object, IASTInitializerClause node) {
    Filling filling = new Filling(object.storage() == Symbol.Storage.AUTOMATIC);
    Part whole = new Part(object.type(), 0, null);
    long count =
        node instanceof IASTInitializerList list
            ? filling.braced(whole, list)
            : filling.put(whole, context.expressions.read(node));
    if (object.type() instanceof Type.Array array && array.count() < 0 && !Types.varies(array)) {
      object.completeType(new Type.Array(array.element(), count, null));
    }
    return new Initializer(
        filling.finalEntries(), node instanceof IASTInitializerList, context.span(node));
  }

  private record Part(Type type, long offset, Struct.@Nullable Member bitField) {
    boolean isAggregate() {
      return type instanceof Struct || type instanceof Type.Array;
    }

    /** True too of a struct that was never defined. */
    boolean holdsNothing() {
      return type.size() == 0 || (type instanceof Struct struct && struct.members().isEmpty());
    }

    boolean takesWhole(Expr value) {
      if (type instanceof Type.Array array) {
        return value instanceof Expr.CompoundLiteral
            ? Types.compatible(type, value.type())
            : value instanceof Expr.Literal && array.element() instanceof Type.Int;
      }
      return !(type instanceof Struct) || type.equals(value.type());
    }
  }

  private static boolean isInside(Part part, Part whole) {
    long within = part.offset() - whole.offset();
    return within >= 0 && within < whole.type().size() && part.type().size() < whole.type().size();
  }

  /** The elements before the last that a designator such as {@code [2 ... 5]} covers. */
  private record Repeat(long earlier, long stride) {}

  /** A place among the elements or members of an aggregate. */
  private static final class Cursor {
    final Part owner;
    long index;

    Cursor(Part owner) {
      this.owner = owner;
    }

    boolean isPastEnd() {
      return owner.type() instanceof Type.Array array
          ? array.count() >= 0 && index >= array.count()
          : index >= ((Struct) owner.type()).members().size();
    }

    Part part() {
      if (owner.type() instanceof Type.Array array) {
        return new Part(array.element(), owner.offset() + index * array.element().size(), null);
      }
      Struct.Member member = ((Struct) owner.type()).members().get((int) index);
      return new Part(
          member.type(), owner.offset() + member.offset(), member.bitWidth() > 0 ? member : null);
    }

    void advance() {
      index = owner.type() instanceof Struct s && s.isUnion() ? s.members().size() : index + 1;
    }
  }

  /** The entries of one object, as they are read. */
  private final class Filling {
    private final List<Entry> entries = new ArrayList<>();
    private final Map<Part, Long> unionMembers = new HashMap<>();
    private final List<Part> copies = new ArrayList<>();
    private final boolean isAutomatic;
    private long filledUpTo;
    private boolean goesBack;

    Filling(boolean isAutomatic) {
      this.isAutomatic = isAutomatic;
    }

    /** Leaves out each value that a later one overrides, as gcc and clang never evaluate it. */
    List<Entry> finalEntries() {
      if (!goesBack) {
        return List.copyOf(entries);
      }
      Map<Part, Entry> latest = new LinkedHashMap<>();
      for (Entry entry : entries) {
        Part part = new Part(entry.type(), entry.offset(), entry.bitField());
        latest.remove(part);
        latest.put(part, entry);
      }
      return List.copyOf(latest.values());
    }

    /** Fills a part from a list in braces, and gives the number of elements that it reaches. */
    long braced(Part whole, IASTInitializerList list) {
      IASTInitializerClause[] clauses = list.getClauses();
      if (!whole.isAggregate()) {
        return scalar(whole, clauses, context.span(list));
      }
      Cursor root = new Cursor(whole);
      Deque<Cursor> path = new ArrayDeque<>(List.of(root));
      long count = 0;
      for (IASTInitializerClause clause : clauses) {
        List<Repeat> repeats = new ArrayList<>();
        IASTInitializerClause operand = clause;
        if (clause instanceof ICASTDesignatedInitializer designated) {
          path.clear();
          path.push(root);
          designate(path, designated.getDesignators(), repeats);
          operand = designated.getOperand();
        }
        Expr value =
            operand instanceof IASTInitializerList ? null : context.expressions.read(operand);
        if (value instanceof Expr.Literal && clause.equals(clauses[0]) && operand.equals(clause)) {
          if (whole.takesWhole(value)) {
            return put(whole, value);
          }
        }
        if (reachNext(path, value)) {
          count = Math.max(count, root.index + 1);
          fill(path, operand, value, repeats);
        }
      }
      return count;
    }

    private long scalar(Part whole, IASTInitializerClause[] clauses, Span span) {
      if (clauses.length > 0 && clauses[0] instanceof IASTInitializerList inner) {
        return braced(whole, inner);
      }
      List<Expr> values = new ArrayList<>();
      for (IASTInitializerClause clause : clauses) {
        values.add(context.conversions.value(context.expressions.read(clause)));
      }
      if (Machine.isVector(whole.type())) {
        return put(whole, new Expr.Opaque(values, whole.type(), span));
      }
      return values.isEmpty() ? 0 : put(whole, values.get(0));
    }

    /** Moves to the part that takes the next value, or list if it is absent; false if none does. */
    private boolean reachNext(Deque<Cursor> path, @Nullable Expr value) {
      while (true) {
        Cursor cursor = path.element();
        if (cursor.isPastEnd()) {
          if (path.size() == 1) {
            return false;
          }
          path.pop();
          path.element().advance();
        } else if (value == null || cursor.part().takesWhole(value)) {
          return true;
        } else if (cursor.part().holdsNothing()) {
          cursor.advance();
          return false;
        } else {
          path.push(new Cursor(cursor.part()));
        }
      }
    }

    private void fill(
        Deque<Cursor> path,
        IASTInitializerClause node,
        @Nullable Expr value,
        List<Repeat> repeats) {
      for (Cursor cursor : path) {
        if (cursor.owner.type() instanceof Struct struct && struct.isUnion()) {
          Long before = unionMembers.put(cursor.owner, cursor.index);
          if (before != null && before != cursor.index) {
            clear(cursor.owner);
          }
        }
      }
      Part part = path.element().part();
      List<Long> shifts = shifts(repeats, Parser.start(node));
      boolean fresh = part.offset() - shifts.get(shifts.size() - 1) >= filledUpTo;
      goesBack |= !fresh;
      if (!fresh && copies.stream().anyMatch(copy -> isInside(part, copy))) {
        // gcc then drops the copy, and clang keeps it.
        throw context.tokens.error(
            Parser.start(node),
            "overriding a part of a struct that was copied in is not supported");
      }
      if (part.isAggregate() && !fresh) {
        for (long shift : shifts) {
          clear(new Part(part.type(), part.offset() - shift, null));
        }
      }
      int first = entries.size();
      int firstCopy = copies.size();
      if (value == null) {
        braced(part, (IASTInitializerList) node);
      } else {
        put(part, value);
      }
      if (shifts.size() > 1 && !(fresh && value != null && Constants.isZero(value))) {
        repeat(first, firstCopy, shifts, Parser.start(node));
      }
      path.element().advance();
    }

    /** How far before the last part each part of a range lies, nearest first. */
    private List<Long> shifts(List<Repeat> repeats, int at) {
      List<Long> shifts = List.of(0L);
      for (Repeat repeat : repeats) {
        requireFew(repeat.earlier() + 1, shifts.size(), at);
        List<Long> more = new ArrayList<>();
        for (long shift : shifts) {
          for (long i = 0; i <= repeat.earlier(); i++) {
            more.add(shift + i * repeat.stride());
          }
        }
        shifts = more;
      }
      return shifts;
    }

    private void repeat(int first, int firstCopy, List<Long> shifts, int at) {
      List<Entry> last = List.copyOf(entries.subList(first, entries.size()));
      requireFew(shifts.size(), last.size(), at);
      entries.subList(first, entries.size()).clear();
      List<Part> copied = List.copyOf(copies.subList(firstCopy, copies.size()));
      for (int i = shifts.size() - 1; i >= 0; i--) {
        for (Part copy : copied) {
          copies.add(new Part(copy.type(), copy.offset() - shifts.get(i), null));
        }
        for (Entry entry : last) {
          entries.add(
              new Entry(
                  entry.offset() - shifts.get(i), entry.type(), entry.bitField(), entry.value()));
        }
      }
    }

    private void requireFew(long times, long each, int at) {
      if (each > 0 && times > (MAX_ENTRIES - entries.size()) / each) {
        throw context.tokens.beyondLimit(at, "the initialiser has more values", MAX_ENTRIES);
      }
    }

    private void clear(Part part) {
      long end = part.offset() + part.type().size();
      entries.removeIf(entry -> entry.offset() >= part.offset() && entry.offset() < end);
    }

    long put(Part part, Expr value) {
      if (!part.takesWhole(value)) {
        throw context.tokens.error(value.span().start(), "the initialiser has the wrong type");
      }
      Type type = part.type();
      long count = 1;
      if (type instanceof Type.Array array) {
        count = array.count() < 0 ? ((Type.Array) value.type()).count() : array.count();
        type = new Type.Array(array.element(), count, null);
      }
      if (type instanceof Type.Array && value instanceof Expr.CompoundLiteral literal) {
        for (Entry entry : literal.initializer().entries()) {
          put(
              new Part(entry.type(), part.offset() + entry.offset(), entry.bitField()),
              entry.value());
        }
        return count;
      }
      // In a static object, gcc too takes a compound literal for a list of values.
      if (type instanceof Struct && (isAutomatic || !(value instanceof Expr.CompoundLiteral))) {
        copies.add(part);
      }
      Expr converted = type instanceof Type.Array ? value : context.operators.assigned(type, value);
      entries.add(new Entry(part.offset(), type, part.bitField(), converted));
      filledUpTo = Math.max(filledUpTo, part.offset() + type.size());
      return count;
    }

    private void designate(Deque<Cursor> path, ICASTDesignator[] steps, List<Repeat> repeats) {
      for (int i = 0; i < steps.length; i++) {
        if (i > 0) {
          path.push(new Cursor(path.element().part()));
        }
        Type owner = path.element().owner.type();
        if (steps[i] instanceof ICASTFieldDesignator field && owner instanceof Struct struct) {
          designateMember(path, struct, Parser.start(field.getName()));
        } else if (steps[i] instanceof ICASTArrayDesignator one && owner instanceof Type.Array) {
          path.element().index =
              context.expressions.constant(one.getSubscriptExpression()).longValue();
        } else if (steps[i] instanceof IGCCASTArrayRangeDesignator range
            && owner instanceof Type.Array array) {
          long low = context.expressions.constant(range.getRangeFloor()).longValue();
          path.element().index = context.expressions.constant(range.getRangeCeiling()).longValue();
          repeats.add(new Repeat(Math.max(0, path.element().index - low), array.element().size()));
        } else {
          throw context.tokens.unexpected(Parser.start(steps[i]));
        }
        if (path.element().index < 0 || path.element().isPastEnd()) {
          throw context.tokens.error(Parser.start(steps[i]), "the index is outside the array");
        }
      }
    }

    private void designateMember(Deque<Cursor> path, Struct struct, int name) {
      List<Struct.Member> members = Layout.path(struct, context.tokens.word(name));
      if (members.isEmpty()) {
        throw context.tokens.unexpected(name);
      }
      for (int i = 0; i < members.size(); i++) {
        if (i > 0) {
          path.push(new Cursor(path.element().part()));
        }
        path.element().index =
            ((Struct) path.element().owner.type()).members().indexOf(members.get(i));
      }
    }
  }
}
