package strclean.crosscheck;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Map;

/** A Z3 in a child process, which several threads may ask at once. */
public abstract class Z3 implements AutoCloseable {
  Z3() {}

  /** The one that comes with strclean. */
  public static Z3 bundled() {
    return new BundledZ3();
  }

  public static Z3 installed(String program) {
    Executable executable =
        Executable.find(
            program, "on Debian: apt install z3, or leave --z3 out to use the bundled one");
    return new Z3() {
      @Override
      Reply run(String script, Limits limits) {
        return executable.run(
            List.of("-smt2", "query.smt2"), Map.of("query.smt2", script.getBytes(UTF_8)), limits);
      }
    };
  }

  abstract Reply run(String script, Limits limits);

  @Override
  public void close() {}
}
