package strclean.integer.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import strclean.check.CheckKind;
import strclean.check.CheckSite;
import strclean.integer.IntStmt;
import strclean.integer.IntType;
import strclean.integer.Variable;

/** What the whole file declares, as far as it has been read. */
final class Declarations {
  record Signature(@Nullable IntType result, List<IntType> parameters, boolean hasBody) {}

  final Map<String, Signature> functions = new HashMap<>();
  final Map<String, Variable> fileScope = new HashMap<>();
  final List<Variable> globals = new ArrayList<>();
  final List<IntStmt> initialisers = new ArrayList<>();
  final TreeMap<Integer, CheckSite> sites = new TreeMap<>();

  private final Set<String> spelled = new HashSet<>();
  private final Set<String> taken = new HashSet<>();

  Declarations(List<Token> tokens) {
    tokens.forEach(token -> spelled.add(token.text()));
  }

  /** The name itself the first time, and a numbered one after that. */
  String unique(String name) {
    return !ProgramPrinter.reserves(name) && !functions.containsKey(name) && taken.add(name)
        ? name
        : invented(name);
  }

  /** A name that the file does not spell. */
  String invented(String stem) {
    String name = stem;
    for (int n = 2; spelled.contains(name) || !taken.add(name); n++) {
      name = stem + "_" + n;
    }
    return name;
  }

  void release(String name) {
    taken.remove(name);
  }

  int newAssertion(Token at, String function, String message) {
    int id = sites.isEmpty() ? 1 : sites.lastKey() + 1;
    sites.put(id, new CheckSite(id, CheckKind.ASSERT, at.position(), function, message));
    return id;
  }
}
