package strclean.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;
import strclean.check.CheckSite;
import strclean.source.InputException;

/** Narrows a command to some of a program's checks. */
final class CheckSelection {
  @Option(
      names = "--check",
      paramLabel = "ID",
      split = ",",
      description = "Only this check (default: all). Every other is taken to hold.")
  private List<Integer> ids = new ArrayList<>();

  List<CheckSite> among(List<CheckSite> checks) {
    for (int id : ids) {
      if (checks.stream().noneMatch(site -> site.id() == id)) {
        String known =
            checks.isEmpty()
                ? "the program has none"
                : "the ids go from "
                    + checks.get(0).id()
                    + " to "
                    + checks.get(checks.size() - 1).id();
        throw new InputException("there is no check " + id + "; " + known);
      }
    }
    return checks.stream().filter(site -> ids.isEmpty() || ids.contains(site.id())).toList();
  }
}
