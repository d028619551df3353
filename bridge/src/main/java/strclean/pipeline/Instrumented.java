package strclean.pipeline;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import strclean.check.CheckSite;
import strclean.instrument.InstrumentedProgram;
import strclean.results.OutputFolder;
import strclean.results.SourceFiles;

/**
 * What stage 1 made of the user's files.
 *
 * @param files the contents of the folder {@code instrumented}
 * @param failures one message for each file that could not be read, and so is left out
 */
public record Instrumented(
    InstrumentedProgram program, Map<String, byte[]> files, List<String> failures) {
  public void putInto(OutputFolder folder) {
    Map<String, byte[]> originals = new TreeMap<>();
    program.checks().stream()
        .map(CheckSite::position)
        .map(position -> position.file())
        .distinct()
        .forEach(file -> SourceFiles.fromDisk(file).ifPresent(bytes -> originals.put(file, bytes)));
    folder.putSources(files, originals);
  }
}
