package strclean.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import strclean.report.Baseline;

/** The baseline, named on the command line or in the project file. */
final class BaselineOption {
  @Option(
      names = "--baseline",
      paramLabel = "FILE",
      description = "Excuse the findings that this file accepts.")
  private @Nullable Path file;

  Baseline read(ProjectFile project) {
    return Optional.ofNullable(file)
        .or(project::baseline)
        .map(Baseline::read)
        .orElse(Baseline.NONE);
  }
}
