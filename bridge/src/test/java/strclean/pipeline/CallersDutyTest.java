package strclean.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import strclean.results.CheckResult;

class CallersDutyTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          strcpy(dst, src);              => dst needs room for strlen(src) + 1 bytes
          strcpy(dst, src);              => src needs a terminator
          strcpy(dst, src);              => dst and src must not overlap
          *dst = 0;                      => dst must not be null
          memset(dst, 0, n);             => dst needs room for n bytes
          dst[n] = 0;                    => dst needs room for n + 1 bytes
          char own[8]; strcpy(own, src); => it needs strlen(src) < 8
          int own[8]; own[n] = 0;        => it needs 0 <= n and n < 8
          """)
  void theMessageSaysWhatTheCallerMustEnsure(String body, String duty) throws IOException {
    assertThat(messages(body)).anyMatch(message -> message.endsWith(": " + duty));
  }

  @Test
  void aParameterThatChangesIsNotSpokenOf() throws IOException {
    assertThat(messages("n *= 2; dst[n] = 0;"))
        .anyMatch(message -> message.contains("what the caller of f passes"))
        .noneMatch(message -> message.contains("needs room"));
  }

  private List<String> messages(String body) throws IOException {
    String code = "#include <string.h>\nvoid f(char *dst, const char *src, int n) { " + body + " }";
    Path file = Files.writeString(folder.resolve("library.c"), code);
    return Pipeline.check(file).stream().map(CheckResult::message).toList();
  }
}
