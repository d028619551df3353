package strclean.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine.Option;
import strclean.models.Library;
import strclean.pipeline.Pipeline;

/** The option that names the user's models and contracts. */
final class ModelOptions {
  static final String NAME = "--models";

  @Option(
      names = NAME,
      paramLabel = "FILE",
      description = "Read models and contracts from this file too.")
  private List<Path> files = new ArrayList<>();

  /** The built-in models, those that the project file lists and those named here. */
  Library library(ProjectFile project) {
    Set<Path> seen = new HashSet<>();
    return Pipeline.library(
        Stream.concat(project.models().stream(), files.stream())
            .filter(file -> seen.add(file.toAbsolutePath().normalize()))
            .toList());
  }
}
