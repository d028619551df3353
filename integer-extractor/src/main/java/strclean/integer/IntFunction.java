package strclean.integer;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A function of the integer program. Each call has its own locals, which start with any value.
 *
 * @param sourceName the C function that it is a copy of
 */
public record IntFunction(
    String name,
    String sourceName,
    @Nullable IntType result,
    List<Variable> parameters,
    List<Variable> locals,
    List<IntStmt> body) {
  public IntFunction named(String newName, String newSourceName) {
    return new IntFunction(newName, newSourceName, result, parameters, locals, body);
  }
}
