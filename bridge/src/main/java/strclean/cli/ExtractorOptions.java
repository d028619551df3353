package strclean.cli;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Option;
import strclean.extract.Extractor;
import strclean.memo.Memo;
import strclean.pipeline.Job;
import strclean.source.InputException;

/** The options of stage 2. */
final class ExtractorOptions {
  private static final Pattern SIZE = Pattern.compile("(\\d{1,15}) ?(?:([KMGT])I?)?B?");
  private static final long LEAST = 1L << 12;

  /** Sums and small multiples of sizes must fit into a {@code long}. */
  private static final long MOST = 1L << 48;

  @Option(
      names = "--largest-object",
      paramLabel = "SIZE",
      description = "Assume that no object is larger, as in 64M or 16G (default: 1G).")
  private String largest = "";

  Job job(Memo memo, ProjectFile project, Terminal terminal) {
    String size = largest.isEmpty() ? project.largestObject().orElse("") : largest;
    return new Job(
        memo, terminal::progress, size.isEmpty() ? Extractor.LARGEST_OBJECT : bytes(size));
  }

  private static long bytes(String size) {
    Matcher parts = SIZE.matcher(size.toUpperCase(Locale.ROOT));
    if (parts.matches()) {
      int shift = parts.group(2) == null ? 0 : 10 * ("KMGT".indexOf(parts.group(2)) + 1);
      long count = Long.parseLong(parts.group(1));
      if (count <= MOST >> shift && count << shift >= LEAST) {
        return count << shift;
      }
    }
    throw new InputException(
        "the largest object cannot be '" + size + "'; give a size from 4K to 256T, such as 16G");
  }
}
