package strclean.crosscheck;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import strclean.export.SvComp;
import strclean.results.CheckResult;

/** Asks Frama-C's Eva, which judges all checks in one run and proves, but never refutes. */
public final class EvaChecker implements Checker {
  /** Eva prints the arguments of each call of a function with such a name that it may reach. */
  private static final String SHOW = "Frama_C_show_each_failed";

  private static final Pattern REACHED = Pattern.compile(SHOW + ":\\s*\\{(\\d+)}");
  private static final int LONGEST_IN_CHECKS = 30;

  private final Executable framaC =
      Executable.find("frama-c", "on Debian: apt install frama-c-base");

  @Override
  public List<CheckResult> check(Task task) {
    String program =
        SvComp.program(task.program(), Task.ids(task.checks()))
            .replace("  " + SvComp.FAILED + "(", "  " + SHOW + "(")
            .replace(
                "extern void abort(void);",
                "/*@ assigns \\nothing; ensures \\false; */ extern void abort(void);");
    List<String> arguments =
        List.of(
            "-machdep",
            "gcc_x86_64",
            "-eva",
            "-eva-precision",
            "3",
            "-eva-no-print",
            "-no-warn-signed-overflow",
            "-no-warn-left-shift-negative",
            SvComp.PROGRAM_FILE);
    Limits limits =
        task.limits()
            .withTime(
                task.limits()
                    .time()
                    .multipliedBy(Math.max(1, Math.min(task.checks().size(), LONGEST_IN_CHECKS))));
    Reply reply =
        framaC.run(arguments, Map.of(SvComp.PROGRAM_FILE, program.getBytes(UTF_8)), limits);
    String doubt = doubt(reply);
    Set<String> reached =
        REACHED
            .matcher(reply.text())
            .results()
            .map(match -> match.group(1))
            .collect(Collectors.toSet());
    task.progress().accept(task.checks().size());
    return task.checks().stream()
        .map(
            site -> {
              if (!doubt.isEmpty()) {
                return Checker.unknown(site, doubt);
              }
              return reached.contains(Integer.toString(site.id()))
                  ? Checker.unknown(site, "cannot rule a failure out")
                  : Checker.safe(site);
            })
        .toList();
  }

  /** Why Eva's silence about a check proves nothing; empty if it does. */
  private static String doubt(Reply reply) {
    if (Pattern.compile("[Rr]ecursive call").matcher(reply.text()).find()) {
      return "does not follow recursion";
    }
    if (reply.mishap().isEmpty()
        && reply.text().contains("ANALYSIS SUMMARY")
        && !reply.text().contains("Degeneration")) {
      return "";
    }
    int error = Math.max(0, reply.text().indexOf("Error"));
    return new Reply(reply.text().substring(error), reply.mishap()).reason();
  }
}
