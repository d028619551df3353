package strclean.models;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class FormatTest {
  private static List<Integer> units(String text) {
    return text.chars().boxed().toList();
  }

  @Test
  void starsTakeArgumentsBeforeTheirConversion() {
    PrintFormat format = PrintFormat.parse(units("%d%% %-*.*s|%.zu\0%s")).orElseThrow();
    assertThat(format.plainBytes()).isEqualTo(3);
    assertThat(format.argumentCount()).isEqualTo(5);
    assertThat(format.conversions().get(1))
        .isEqualTo(
            new PrintFormat.Conversion(
                "-", new PrintFormat.Amount(1, true), new PrintFormat.Amount(2, true), "", 's', 3));
    assertThat(format.conversions().get(2).precision()).isEqualTo(new PrintFormat.Amount(0, false));
  }

  @Test
  void refusesWhatItCannotFollow() {
    assertThat(PrintFormat.parse(units("%1$s"))).isEmpty();
    assertThat(PrintFormat.parse(units("50%"))).isEmpty();
    assertThat(ScanFormat.parse(units("%[]"))).isEmpty();
  }

  @Test
  void listsOnlyTheConversionsThatStore() {
    assertThat(ScanFormat.parse(units("%*d %% %9[^]%s] %ld%ms")).orElseThrow().conversions())
        .containsExactly(
            new ScanFormat.Conversion(9, false, "", '[', false),
            new ScanFormat.Conversion(0, false, "l", 'd', true),
            new ScanFormat.Conversion(0, true, "", 's', true));
  }
}
