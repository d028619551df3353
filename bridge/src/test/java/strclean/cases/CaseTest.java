package strclean.cases;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CaseTest {
  @Test
  void splitsAndKeepsLineNumbers() {
    Case pair =
        Case.split(
            "a.c",
            "// args: a 'b c'\n// stdin: x\\n\\x41\n#ifdef FLAW\nbad; // FAILS\n#else\ngood;\n#endif\n");
    assertThat(pair.flawed()).endsWith("\n\nbad; // FAILS\n\n\n\n");
    assertThat(pair.clean()).endsWith("\n\n\n\ngood;\n\n");
    assertThat(pair.failingLines()).containsExactly(4);
    assertThat(pair.arguments()).containsExactly("a", "b c");
    assertThat(pair.input()).isEqualTo("x\nA");
  }

  @Test
  void everyCaseHasTwoVariantsAndAFailingLine() {
    assertThat(Case.all())
        .isNotEmpty()
        .allMatch(pair -> !pair.clean().equals(pair.flawed()) && !pair.failingLines().isEmpty());
  }
}
