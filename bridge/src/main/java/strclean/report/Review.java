package strclean.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import strclean.results.CheckResult;
import strclean.results.SourceFiles;
import strclean.source.Position;

/**
 * The findings of a run, and which of them a comment or the baseline excuses. No verdict changes.
 */
public final class Review {
  /** A remark on a comment that suppresses nothing. */
  public record Note(Position position, String text) {}

  private final List<Finding> findings;
  private final Baseline baseline;
  private final Map<String, String> reasons = new HashMap<>();
  private final List<Note> notes = new ArrayList<>();

  public Review(List<CheckResult> results, SourceFiles sources, Baseline baseline) {
    this.findings = Finding.among(results, sources);
    this.baseline = baseline;
    results.stream()
        .map(check -> check.site().position().file())
        .distinct()
        .flatMap(file -> Suppression.in(file, sources).stream())
        .forEach(this::apply);
  }

  private void apply(Suppression suppression) {
    if (suppression.reason().isEmpty()) {
      notes.add(
          new Note(
              suppression.comment(),
              "this suppression has no effect without a reason; write `strclean-ignore: REASON`"));
      return;
    }
    findings.stream()
        .filter(
            finding -> suppression.matches(finding) && !reasons.containsKey(finding.fingerprint()))
        .max(Comparator.comparingInt(finding -> Finding.gravity(finding.check().verdict())))
        .ifPresentOrElse(
            finding -> reasons.put(finding.fingerprint(), suppression.reason()),
            () -> notes.add(new Note(suppression.comment(), "this suppression is unused")));
  }

  public List<Finding> findings() {
    return findings;
  }

  public List<Note> notes() {
    return List.copyOf(notes);
  }

  /** The reason that the comment gives, if one suppresses the finding. */
  public Optional<String> suppression(Finding finding) {
    return Optional.ofNullable(reasons.get(finding.fingerprint()));
  }

  public boolean isAccepted(Finding finding) {
    return suppression(finding).isEmpty() && baseline.accepts(finding);
  }

  public boolean isExcused(Finding finding) {
    return suppression(finding).isPresent() || isAccepted(finding);
  }

  /** What the summary says of the excused findings. */
  public List<String> remarks() {
    long accepted = findings.stream().filter(this::isAccepted).count();
    Set<String> gone = new HashSet<>(baseline.accepted().keySet());
    findings.forEach(finding -> gone.remove(finding.fingerprint()));
    return Stream.of(
            accepted + " accepted by the baseline",
            gone.size() + " in the baseline no longer found",
            reasons.size() + " suppressed")
        .filter(remark -> !remark.startsWith("0 "))
        .toList();
  }
}
