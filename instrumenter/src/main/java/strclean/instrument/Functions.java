package strclean.instrument;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import strclean.c.FunctionDefinition;
import strclean.c.Symbol;
import strclean.c.Type;
import strclean.source.InputException;

/**
 * Instruments one function: its body, and then the lines at its top that the body turned out to
 * need.
 */
final class Functions {
  private final Context c;
  private final FunctionDefinition function;
  private int receivedSlots;

  private Functions(Unit unit, FunctionDefinition function) {
    this.function = function;
    c = new Context(unit, function);
  }

  /** Gives a notice if the function had to be left as typed. */
  static Optional<String> instrument(Unit unit, FunctionDefinition function) {
    int sites = unit.sites.all().size();
    try {
      new Functions(unit, function).instrument();
      return Optional.empty();
    } catch (UnsupportedConstructException | InputException e) {
      unit.sites.keepFirst(sites);
      unit.edits.discard(function.span());
      String notice =
          CText.decoded(function.symbol().name()) + " is not instrumented: " + e.getMessage();
      new Functions(unit, function).leave(notice);
      return Optional.of(unit.source.position(function.span()) + ": " + notice);
    }
  }

  private void leave(String notice) {
    if (!function.symbol().has("naked")) {
      c.statements.atTop(function.body(), List.of(c.checks.unknown(function.span(), notice) + ";"));
      c.unit.sites.branch();
    }
  }

  private void instrument() {
    if (function.symbol().has("naked")) {
      throw new UnsupportedConstructException("it is naked");
    }
    function.parameters().forEach(c.variables::declare);
    function.parameters().stream().filter(c.variables::hasCompanion).forEach(c.facts::bound);
    String tag = c.ownTag();
    List<String> contract = c.promises.atEntry();
    c.unit.sites.branch();
    c.flow.throughout(function.body(), () -> c.statements.sequence(function.body().statements()));
    c.unit.sites.branch();
    c.promises.atEnd();
    c.unit.sites.branch();
    c.statements.atTop(
        function.body(),
        Stream.concat(entry(tag).stream(), contract.stream()).map(line -> line + ";").toList());
    c.edits.settle(function.body().span());
    c.unit.takes(function.symbol(), receivedSlots);
  }

  private List<String> entry(String tag) {
    List<String> lines = new ArrayList<>();
    List<String> stores = new ArrayList<>();
    List<String> companions = new ArrayList<>(c.variables.companions());
    List<Symbol> parameters = function.parameters();
    for (int slot = 0; slot < Math.min(parameters.size(), Calls.SLOTS); slot++) {
      Symbol parameter = parameters.get(slot);
      String name = parameter.name();
      if (name.isEmpty() || !Syntax.holdsPointers(parameter.type())) {
        continue;
      }
      if (c.variables.hasCompanion(parameter)) {
        String companion = c.variables.stem(parameter).companion();
        if (companions.remove(companion)) {
          lines.add(c.names.call("COMPANION", companion, received(tag, slot, name)));
        }
      } else if (!parameter.has("register")) {
        stores.add(
            parameter.type() instanceof Type.Pointer
                ? c.names.call("STORE", name, name, received(tag, slot, name))
                : c.names.call("ADOPT", name, received(tag, slot, "0")));
      }
    }
    boolean receivesAll = parameters.size() <= Calls.SLOTS;
    for (String name : companions) {
      String first =
          receivesAll ? c.names.define("UNSET", "STRCLEAN_UNSET") : c.names.unknownBuffer();
      lines.add(c.names.call("COMPANION", name, first));
    }
    String key = c.variables.outermost().key;
    if (key != null) {
      lines.add(c.names.call("SCOPE", key));
    }
    if (function.signature().variadic()) {
      lines.add(c.names.call("RECEIVE_EXTRAS", tag, parameters.size()));
    }
    lines.addAll(stores);
    return lines;
  }

  private String received(String tag, int slot, String value) {
    if (function.symbol().name().equals("main")) {
      return c.names.call("STRING_LIST", value);
    }
    receivedSlots |= 1 << slot;
    return c.names.call("RECEIVED", tag, slot, value);
  }
}
