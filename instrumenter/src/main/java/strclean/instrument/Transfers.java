package strclean.instrument;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import strclean.c.Expr;
import strclean.c.FunctionDefinition;
import strclean.c.Symbol;
import strclean.c.Trees;
import strclean.c.Type;
import strclean.check.CheckKind;
import strclean.instrument.Demand.Carrier;
import strclean.instrument.Names.Use;

/**
 * The steps of one instrumented function that only carry a buffer on, and that can go if no check
 * needs it. They are found in the finished text, where a name in any other place counts as read. So
 * a step that this class does not know costs time, but never a check.
 */
final class Transfers {
  private static final Pattern WORD = Pattern.compile("[\\w$\\\\\\x80-\\xff]+");
  private static final Pattern TAG_AND_SLOT = Pattern.compile("\\(([^,]*), (\\d{0,2})");

  /** The macros that give a buffer, and do nothing else with those that they get. */
  private static final Pattern PURE =
      Pattern.compile(
          "(LAST_)?PART|REST|CONTAINER|WITHIN|SIZED|RECEIVED|RETURNED|BUFFER_AT|LITERAL|PLACE_OF"
              + "|(?!RETURN_)\\w+_BUFFER");

  /** The name of a macro in the text, and what takes its place if the carrier is not needed. */
  private record Removable(MatchResult macro, Carrier carrier, String idle) {}

  private final Unit unit;
  private final Demand demand;
  private final Omissions omissions;
  private final FunctionDefinition function;
  private final String name;
  private final String text;
  private final NavigableMap<String, Use> uses = new TreeMap<>();
  private final Map<String, Symbol> calleesByTag = new HashMap<>();
  private final Set<String> variables = new HashSet<>();
  private final Set<String> expanded = new HashSet<>();
  private final List<Removable> removable = new ArrayList<>();
  private int longestUse;

  Transfers(Unit unit, FunctionDefinition function, Demand demand, Omissions omissions) {
    this.unit = unit;
    this.function = function;
    this.demand = demand;
    this.omissions = omissions;
    name = function.symbol().name();
    text = unit.edits.settled(function.body().span());
  }

  /** Tells the demand how buffers flow, given the macros and checks that were made for the body. */
  void read(List<Use> made, List<Sites.Site> sites) {
    for (Use use : made) {
      uses.put(use.text(), use);
      longestUse = Math.max(longestUse, use.text().length());
    }
    Trees.forEachExpr(function.body(), this::note);
    if (function.symbol().storage() != Symbol.Storage.STATIC
        || unit.isAddressTaken(function.symbol())) {
      demand.flows(new Demand.Result(name), Demand.READER);
    }
    if (function.signature().variadic()) {
      IntStream.range(function.parameters().size(), Calls.SLOTS)
          .forEach(slot -> demand.flows(new Demand.Parameter(name, slot), Demand.READER));
    }
    for (Sites.Site site : sites) {
      if (!omissions.includes(site.check)) {
        mentionAll(site.buffer + " " + site.values, Demand.READER);
      }
    }
    Matcher word = WORD.matcher(text);
    int at = 0;
    while (word.find(at)) {
      at = readFrom(word.toMatchResult());
    }
  }

  /** Makes the steps idle whose buffers are not needed. */
  void keepOnly(Set<Carrier> needed) {
    StringBuilder out = new StringBuilder();
    int at = 0;
    for (Removable step : removable) {
      if (!needed.contains(step.carrier())) {
        out.append(text, at, step.macro().start()).append(unit.names.macro(step.idle()));
        at = step.macro().end();
      }
    }
    if (at > 0) {
      unit.edits.resettle(function.body().span(), out.append(text.substring(at)).toString());
    }
    unit.takes(
        function.symbol(),
        IntStream.range(0, Calls.SLOTS)
            .filter(slot -> needed.contains(new Demand.Parameter(name, slot)))
            .map(slot -> 1 << slot)
            .sum());
  }

  private void note(Expr expr) {
    if (expr instanceof Expr.Call call) {
      call.directCallee()
          .filter(unit::defines)
          .ifPresent(callee -> calleesByTag.put(unit.tag(callee).orElseThrow(), callee));
    } else if (expr instanceof Expr.Name use && !(use.type() instanceof Type.Signature)) {
      variables.add(use.symbol().name());
    }
  }

  /** Reads the word, or the whole step that it starts, and gives the offset behind that. */
  private int readFrom(MatchResult word) {
    Use use = useAt(word);
    if (use != null && use.word().equals("CHECK") && isLeftOut(use)) {
      return word.start() + use.text().length();
    }
    Carrier target = use == null ? null : target(use);
    if (use == null || target == null || !hasPureArguments(use)) {
      mention(word, Demand.READER);
      return word.end();
    }
    if (use.word().equals("SCOPE")) {
      removable.add(new Removable(word, target, "UNNEEDED_SCOPE"));
    } else if (!(target instanceof Demand.Local)) {
      removable.add(new Removable(word, target, "UNNEEDED"));
    }
    int end = word.start() + use.text().length();
    WORD.matcher(text).region(word.end(), end).results().forEach(each -> mention(each, target));
    return end;
  }

  private @Nullable Use useAt(MatchResult word) {
    if (unit.names.wordOf(word.group()).isEmpty()) {
      return null;
    }
    String rest = text.substring(word.start(), Math.min(text.length(), word.start() + longestUse));
    Map.Entry<String, Use> nearest = uses.floorEntry(rest);
    return nearest != null && rest.startsWith(nearest.getKey()) ? nearest.getValue() : null;
  }

  /** The condition of the program's own assert is evaluated in any case. */
  private boolean isLeftOut(Use check) {
    return omissions.ids().contains(InstrumentedUnit.idOf(check.argument(0)))
        && !check.argument(1).equals(CheckKind.ASSERT.label());
  }

  private @Nullable Carrier target(Use use) {
    return switch (use.word()) {
      case "COMPANION", "BIND", "SCOPE" -> new Demand.Local(name, use.argument(0));
      case "RETURN_BUFFER" -> new Demand.Result(name);
      case "PASS" ->
          Optional.ofNullable(calleesByTag.get(use.argument(0)))
              .filter(callee -> !variables.contains(use.argument(0)) && !Unit.isReplaceable(callee))
              .map(callee -> new Demand.Parameter(callee.name(), Integer.parseInt(use.argument(1))))
              .orElse(null);
      default -> null;
    };
  }

  private boolean hasPureArguments(Use use) {
    return WORD.matcher(use.text())
        .results()
        .skip(1)
        .flatMap(word -> unit.names.wordOf(word.group()).stream())
        .allMatch(PURE.asMatchPredicate());
  }

  private void mention(MatchResult word, Carrier reader) {
    String macro = unit.names.wordOf(word.group()).orElse("");
    Matcher call = TAG_AND_SLOT.matcher(text).region(word.end(), text.length());
    if (macro.equals("RECEIVED") && call.lookingAt() && !call.group(2).isEmpty()) {
      Carrier parameter = new Demand.Parameter(name, Integer.parseInt(call.group(2)));
      demand.flows(parameter, reader);
      removable.add(new Removable(word, parameter, "UNNEEDED_BUFFER"));
    } else if (macro.equals("RETURNED") && call.lookingAt()) {
      Optional.ofNullable(calleesByTag.get(call.group(1)))
          .ifPresent(callee -> demand.flows(new Demand.Result(callee.name()), reader));
    } else {
      mention(word.group(), reader);
    }
  }

  /** A shadow is a macro, and reads what its definition names. */
  private void mention(String word, Carrier reader) {
    Carrier local = new Demand.Local(name, word);
    demand.flows(local, reader);
    if (expanded.add(word)) {
      mentionAll(unit.names.definitionOf(word), local);
    }
  }

  private void mentionAll(String code, Carrier reader) {
    WORD.matcher(code).results().forEach(word -> mention(word.group(), reader));
  }
}
