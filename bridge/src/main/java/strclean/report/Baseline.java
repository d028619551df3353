package strclean.report;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import strclean.check.CheckSite;
import strclean.files.Disk;
import strclean.json.Json;
import strclean.json.JsonValue;
import strclean.results.Verdict;
import strclean.source.InputException;

/** Findings that a team has accepted, by fingerprint. The file has no line numbers to go stale. */
public record Baseline(Map<String, Verdict> accepted) {
  public static final Baseline NONE = new Baseline(Map.of());

  private static final int FORMAT = 1;

  public static Baseline read(Path file) {
    Map<String, Verdict> accepted = new HashMap<>();
    for (JsonValue entry :
        Json.read(Disk.read(file), file.toString()).ofFormat(FORMAT).get("accepted").list()) {
      accepted.put(
          entry.get("fingerprint").string(),
          entry.get("verdict").oneOf(Verdict.values(), Verdict::label));
    }
    return new Baseline(accepted);
  }

  /** Writes a new file, or replaces an earlier baseline, but no other file. */
  public static void write(Path file, List<Finding> findings) {
    if (Files.exists(file) && Disk.read(file).length > 0) {
      try {
        read(file);
      } catch (InputException e) {
        throw new InputException(file + " is not a baseline, and stays as it is", e);
      }
    }
    Disk.write(
        file,
        Json.write(
            Json.object(
                "format", FORMAT, "accepted", findings.stream().map(Baseline::entry).toList())));
  }

  private static Object entry(Finding finding) {
    CheckSite site = finding.check().site();
    return Json.object(
        "fingerprint",
        finding.fingerprint(),
        "file",
        Finding.plainPath(site.position().file()),
        "function",
        site.function(),
        "kind",
        site.kind().label(),
        "verdict",
        finding.check().verdict().label(),
        "message",
        finding.check().message());
  }

  /** A finding that has grown graver since it was accepted counts as new. */
  boolean accepts(Finding finding) {
    Verdict verdict = accepted.get(finding.fingerprint());
    return verdict != null
        && Finding.gravity(finding.check().verdict()) <= Finding.gravity(verdict);
  }
}
