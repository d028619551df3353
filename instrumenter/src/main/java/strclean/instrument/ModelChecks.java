package strclean.instrument;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import strclean.c.Expr;
import strclean.c.Span;
import strclean.c.Trees;
import strclean.c.Type;
import strclean.check.CheckKind;
import strclean.instrument.Names.Shadow;
import strclean.instrument.Names.Stem;
import strclean.models.Model;
import strclean.models.Need;
import strclean.models.Term;

/** Turns the needs of a library function into checks. */
final class ModelChecks {
  private final Context c;
  private final LibraryCall call;
  private final String name;
  private final Span at;
  private final Set<String> done = new HashSet<>();

  ModelChecks(Context context, LibraryCall call) {
    this.call = call;
    c = context;
    name = call.model.name();
    at = call.call.span();
  }

  /** Whether the call's arguments are what the model speaks of. */
  static boolean suits(Model model, Expr.Call call) {
    List<String> parameters = model.parameters();
    List<Expr> arguments = call.arguments();
    return model.takes(arguments.size())
        && model.needs().stream()
            .flatMap(need -> need.pointers().stream())
            .allMatch(
                subject ->
                    !(subject instanceof Term.Name pointer)
                        || Syntax.isDataPointer(
                            arguments.get(parameters.indexOf(pointer.name())).type()));
  }

  void check(Need need, Formats formats) {
    List<Term> arguments = need.arguments();
    int index = call.indexOf(arguments.get(0));
    Num guard = need.guard() == null ? Num.ONE : call.number(need.guard());
    if (need.kind() == Need.Kind.HOLDS) {
      holds(arguments.get(0), guard);
      return;
    } else if (guard.is(0) || call.pointer(index).isEmpty()) {
      return;
    }
    Shadows p = call.shadowsOf(index);
    if (need.kind() == Need.Kind.FREEABLE) {
      String message =
          "passes " + p.shown() + " to " + name + ", but it is not the start of a live heap block";
      c.checks.add(
          CheckKind.LIFETIME,
          at,
          call.isNull(index) ? Num.ONE : guard.not().or(p.get(Shadow.IS_FREEABLE)),
          p,
          message);
      return;
    }
    if (need.kind() == Need.Kind.NONNULL && !call.isNull(index)) {
      c.checks.notNull(p, at, "passes " + p.shown() + " to " + name, guard);
      return;
    }
    valid(index, guard);
    switch (need.kind()) {
      case STRING, WIDE_STRING ->
          string(
              p,
              need.kind() == Need.Kind.WIDE_STRING,
              arguments.size() > 1 ? call.number(arguments.get(1)) : null,
              guard);
      case ROOM -> room(p, arguments.get(1), guard, name + " needs {0} bytes of ");
      case READABLE -> room(p, arguments.get(1), guard, "reads {0} bytes from ");
      case WRITABLE -> {
        writable(p, guard);
        room(
            p,
            arguments.get(1),
            guard,
            name.matches(".*(cpy|move|copy)")
                ? "copies {0} bytes into "
                : "writes {0} bytes into ");
      }
      case OBJECT -> object(p, call.pointerType(index), guard);
      case DISJOINT ->
          disjoint(
              p,
              call.number(arguments.get(1)),
              call.shadowsOf(call.indexOf(arguments.get(2))),
              call.number(arguments.get(3)),
              guard);
      case PRINTS, SCANS -> {
        string(p, false, null, guard);
        formats.check(this);
      }
      case VALID, NONNULL, HOLDS, FREEABLE -> {}
    }
  }

  private void holds(Term condition, Num guard) {
    List<Term> shown =
        condition
            .parts()
            .filter(
                part ->
                    part instanceof Term.ShadowOf
                        || (call.indexOf(part) >= 0 && call.pointer(call.indexOf(part)).isEmpty()))
            .distinct()
            .limit(2)
            .toList();
    String values =
        IntStream.range(0, shown.size())
            .mapToObj(i -> (i == 0 ? ", but " : " and ") + shown.get(i).text() + " is {" + i + "}")
            .collect(Collectors.joining());
    c.checks.add(
        CheckKind.ASSERT,
        at,
        guard.not().or(call.number(condition)),
        null,
        name + " needs " + condition.text() + values,
        shown.stream().map(call::number).toArray(Num[]::new));
  }

  void valid(int index, Num guard) {
    Shadows p = call.shadowsOf(index);
    if (call.isNull(index)) {
      c.checks.add(CheckKind.NULL, at, guard.not(), null, "passes a null pointer to " + name);
    } else if (isNew("valid " + p.code(), guard)) {
      c.checks.valid(p, at, "passes " + p.shown() + " to " + name, guard);
    }
  }

  void writable(Shadows p, Num guard) {
    if (isNew("writable " + p.code(), guard)) {
      c.checks.writable(p, at, name + " writes to " + p.shown(), guard);
    }
  }

  /** Whether no earlier need of this call has asked the same, under no guard or a wider one. */
  private boolean isNew(String what, Num guard) {
    String widest = guard.text().replaceFirst(" && .*", "");
    return !done.contains(what + Num.ONE)
        && !done.contains(what + widest)
        && done.add(what + guard);
  }

  /** That the string ends within its buffer, or else that the most that is read of it is there. */
  void string(Shadows p, boolean wide, @Nullable Num most, Num guard) {
    if (p.stem() == null) {
      return;
    }
    Num ends = wide ? p.get(Shadow.WIDE_LEN).compare("<", p.alloc()) : p.get(Shadow.IS_NULL);
    Num holds = most == null ? ends : fits(p, most, p.alloc()).or(ends);
    String message = name + " reads " + p.shown() + ", which has no terminator in its {0} bytes";
    c.checks.add(CheckKind.TERMINATOR, at, guard.not().or(holds), p, message, p.alloc());
  }

  /** A function may write the object unless its parameter says otherwise. */
  private void object(Shadows p, Type.Pointer type, Num guard) {
    if (!type.targetQualifiers().isConst()) {
      writable(p, guard);
    }
    room(p, Num.of(Math.max(type.target().size(), 1)), guard, name + " uses {0} bytes of ");
  }

  /** A count of items is compared with the room for them, as their size in bytes may overflow. */
  private void room(Shadows p, Term bytes, Num guard, String action) {
    Num amount = call.number(bytes);
    if (bytes instanceof Term.Binary product
        && product.operator().equals("*")
        && amount.unsigned()) {
      Num left = call.number(product.left());
      Num right = call.number(product.right());
      Num size = right.constant() != null ? right : left;
      if (size.constant() != null && size.constant() > 0) {
        room(
            p,
            fits(p, right.constant() != null ? left : right, p.alloc().over(size)),
            amount,
            guard,
            action);
        return;
      }
    }
    room(p, amount, guard, action);
  }

  void room(Shadows p, Num amount, Num guard, String action) {
    room(p, fits(p, amount, p.alloc()), amount, guard, action);
  }

  private void room(Shadows p, Num holds, Num amount, Num guard, String action) {
    String message = action + p.shown() + ", which has room for {1}";
    c.checks.add(CheckKind.CAPACITY, at, guard.not().or(holds), p, message, amount, p.alloc());
  }

  private static Num fits(Shadows p, Num amount, Num room) {
    Num notBeyond = amount.unsigned() && !p.isObject() ? Num.ZERO.atMost(p.alloc()) : Num.ONE;
    return p.notBefore().and(notBeyond).and(amount.atMost(room));
  }

  /** Both sizes are known to fit their buffers, or to be compared only if the buffers overlap. */
  void disjoint(Shadows s, Num written, Shadows t, Num read, Num guard) {
    Stem to = s.stem();
    Stem from = t.stem();
    boolean separate = s.isObject() && t.isObject() && !s.code().equals(t.code());
    if (separate || isLiteral(s) || isLiteral(t)) {
      return;
    }
    Num overlaps;
    Num diff;
    if (to != null && from != null) {
      overlaps = Num.named(c.names.overlaps(to, from));
      diff = Num.named(c.names.diff(to, from));
    } else {
      overlaps =
          Num.named(
              c.names.call(
                  "OVERLAPS", s.code(), s.offset(), s.alloc(), t.code(), t.offset(), t.alloc()));
      diff = Num.named(c.names.call("DIFF", s.code(), t.code()));
    }
    Num holds =
        overlaps.not().or(read.signed().atMost(diff)).or(written.signed().atMost(diff.negated()));
    String message =
        name
            + " writes to "
            + s.shown()
            + " while it reads "
            + t.shown()
            + ", and they overlap at a distance of {0} bytes";
    c.checks.add(CheckKind.OVERLAP, at, guard.not().or(holds), null, message, diff);
  }

  private static boolean isLiteral(Shadows p) {
    return p.source() instanceof Shadows.Whole whole
        && (whole.literal() != null || whole.size() == 0);
  }

  /** Adds the updates of the string that the function writes, if it writes one. */
  void update() {
    Optional<Need> write =
        call.model.needs().stream().filter(need -> need.kind() == Need.Kind.WRITABLE).findFirst();
    int index = write.map(need -> call.indexOf(need.arguments().get(0))).orElse(-1);
    if (index < 0
        || index >= call.call.arguments().size()
        || call.pointer(index).isEmpty()
        || !StringUpdates.isString(Trees.uncast(call.argument(index)).type())) {
      return;
    }
    Shadows s = call.shadowsOf(index);
    if (name.equals("strcpy") || name.equals("strcat")) {
      Shadows t = call.shadowsOf(1);
      Num before = name.equals("strcat") ? s.get(Shadow.LEN) : Num.ZERO;
      String rule = name.equals("strcat") ? "APPEND_UPDATE" : "COPY_UPDATE";
      c.updates.update(
          call.call, rule, List.of(s, t), Num.ZERO, before.plus(t.get(Shadow.LEN)).plus(Num.ONE));
    } else {
      c.updates.update(call.call, "RECOMPUTE", List.of(s), Num.ZERO, s.alloc());
    }
  }
}
