package strclean.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import strclean.files.Disk;

/** The inputs in testdata/fuzz, from which scripts/fuzz starts, are read or refused as named. */
class ReaderTest {
  @ParameterizedTest
  @EnumSource(Reader.class)
  void eachInputGivesAResultOrAClearError(Reader reader) throws IOException {
    Path folder = Path.of("..", "testdata", "fuzz", reader.name().toLowerCase(Locale.ROOT));
    assertThat(Disk.list(folder)).isNotEmpty();
    for (Path input : Disk.list(folder)) {
      assertThat(reader.accepts(Files.readAllBytes(input)))
          .as("%s is accepted", input)
          .isEqualTo(!input.getFileName().toString().startsWith("bad_"));
    }
  }
}
