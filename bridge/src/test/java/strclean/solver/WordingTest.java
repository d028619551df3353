package strclean.solver;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordingTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "copies 9 bytes into s, which has room for 4 | may copy 9 bytes into s, which has room for 4",
        "puts reads s, which has no terminator | puts reads s, which may have no terminator",
        "fgets uses 8 bytes of f, which has room for 4 | fgets may use 8 bytes of f, which has room for 4",
        "reads *p, but p is null | reads *p, but p may be null",
        "passes p to free, but it is not a block | passes p to free, but it may not be a block",
        "the assertion s == \"it is null\" fails | the assertion s == \"it is null\" may fail",
        "passes p to f, whose use of it is not known | passes p to f, whose use of it is not known",
        "something else | may fail: something else"
      })
  void doubtGoesWhereItBelongs(String certain, String doubtful) {
    assertThat(Wording.hedge(certain)).isEqualTo(doubtful);
  }
}
