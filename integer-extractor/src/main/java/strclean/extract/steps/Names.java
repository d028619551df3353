package strclean.extract.steps;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import strclean.integer.IntType;
import strclean.integer.Variable;
import strclean.integer.text.ProgramPrinter;

/** Hands out the names of the integer program, each once, and remembers what each variable is. */
public final class Names {
  public enum Role {
    /** Stands for something that the source names, and lives as long as one call. */
    NAMED,
    /** May be replaced by its value. */
    TEMPORARY,
    /** Keeps its value from one call to the next. */
    PERSISTENT
  }

  private final Set<String> taken = new HashSet<>();
  private final Map<String, Integer> nextSuffix = new HashMap<>();
  private final Map<Variable, Role> roles = new HashMap<>();

  public String unique(String hint) {
    String stem = identifier(hint);
    String name = stem;
    while (ProgramPrinter.reserves(name) || !taken.add(name)) {
      name = stem + "_" + (nextSuffix.merge(stem, 1, Integer::sum) + 1);
    }
    return name;
  }

  public Variable variable(String hint, IntType type, Role role) {
    Variable variable = new Variable(unique(hint), type);
    roles.put(variable, role);
    return variable;
  }

  public Role role(Variable variable) {
    return Objects.requireNonNull(roles.get(variable));
  }

  private static String identifier(String hint) {
    StringBuilder name = new StringBuilder();
    hint.chars()
        .forEach(c -> name.append(c < 128 && Character.isLetterOrDigit(c) ? (char) c : '_'));
    // Names that start with an underscore may be the compiler's.
    return name.isEmpty() || !Character.isLetter(name.charAt(0)) ? "v" + name : name.toString();
  }
}
