package strclean.crosscheck;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.microsoft.z3.Context;
import com.microsoft.z3.Global;
import com.microsoft.z3.Native;
import com.microsoft.z3.Z3Exception;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.Map;
import strclean.files.Disk;

/**
 * The child process that holds the bundled Z3. For each line "NUMBER MILLISECONDS MEGABYTES" it
 * answers the script in its folder. It ends with its input, so it never outlives its parent.
 */
public final class Z3Server {
  static final String READY = "ready";
  static final String QUERY = "query";
  static final String ANSWER = "answer-";

  private static final long STACK_BYTES = 256L << 20;

  private Z3Server() {}

  public static void main(String[] arguments) throws IOException {
    Global.resetParameters();
    Disk.write(Path.of(READY), new byte[0]);
    BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line = requests.readLine(); line != null; line = requests.readLine()) {
      String[] request = line.split(" ", -1);
      new Thread(
              null,
              () ->
                  Disk.write(
                      Path.of(ANSWER + request[0]), answer(request[1], request[2]).getBytes(UTF_8)),
              "z3",
              STACK_BYTES)
          .start();
    }
    Runtime.getRuntime().halt(0);
  }

  private static String answer(String milliseconds, String megabytes) {
    Global.resetParameters();
    Global.setParameter("timeout", milliseconds);
    Global.setParameter("memory_max_size", megabytes);
    String script = Disk.readText(Path.of(QUERY));
    try (Context context =
        new Context(Map.of("proof", Boolean.toString(script.contains("(get-proof)"))))) {
      return Native.evalSmtlib2String(context.nCtx(), script);
    } catch (Z3Exception e) {
      return "(error " + e.getMessage() + ")";
    }
  }
}
