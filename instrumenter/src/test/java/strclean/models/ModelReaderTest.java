package strclean.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import strclean.source.InputException;

class ModelReaderTest {
  @Test
  void readsNeedsWithShadowsAndGuards() {
    List<Model> models =
        ModelReader.read("f, g(s, n, ...) { needs writable(s, sLen + 2 * n) if n > 0; }", "m");
    Term n = new Term.Name("n");
    Term size =
        new Term.Binary(
            "+",
            new Term.ShadowOf("s", Term.Shadow.LEN),
            new Term.Binary("*", new Term.Literal(2), n));
    assertThat(models).extracting(Model::name).containsExactly("f", "g");
    assertThat(models.get(0).variadic()).isTrue();
    assertThat(models.get(0).needs())
        .containsExactly(
            new Need(
                Need.Kind.WRITABLE,
                List.of(new Term.Name("s"), size),
                new Term.Binary(">", n, new Term.Literal(0))));
  }

  @Test
  void namesTheLineOfAFault() {
    assertThatThrownBy(() -> ModelReader.read("f(s) {\n  return tLen;\n}", "my.model"))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("my.model:2:")
        .hasMessageContaining("'tLen'");
    assertThatThrownBy(() -> ModelReader.read("f(s) { needs strung(s); }", "m"))
        .hasMessageContaining("before 'strung'");
    assertThatThrownBy(() -> ModelReader.read("f(s) {", "m")).hasMessageContaining("at the end");
  }

  @Test
  void sharedStepsStandForTheirEffects() {
    String shared = "steps wipe(p) { n = pLen; fill(p, 0, n); }\n";
    assertThat(ModelReader.read(shared + "f(p) { while (maybe()) wipe(p); return n; }", "m"))
        .singleElement()
        .extracting(Model::effects)
        .isEqualTo(
            ModelReader.read("f(p) { while (maybe()) { n = pLen; fill(p, 0, n); } return n; }", "m")
                .get(0)
                .effects());
    assertThatThrownBy(() -> ModelReader.read(shared + "f(q) { wipe(q); }", "m"))
        .hasMessageContaining("its own parameters");
    assertThat(ModelReader.read("steps(n) {}", "m").get(0).name()).isEqualTo("steps");
  }

  @Test
  void theBuiltInModelsMeetTheRulesForTheUsers() {
    assertThat(Library.builtIn().all())
        .isNotEmpty()
        .allSatisfy(model -> Validator.validate(model, null));
  }

  @Test
  void refusesAnEntryBeyondTheLimit() {
    assertThatThrownBy(() -> ModelReader.read("f() { return " + "(".repeat(100_000), "m"))
        .hasMessageContaining("at most 2000 tokens");
  }

  @Test
  void findsTheCompilersNameForALibraryFunction() {
    assertThat(Library.builtIn().find("__builtin_memcpy").orElseThrow().name()).isEqualTo("memcpy");
    assertThat(Library.builtIn().find("frobnicate")).isEmpty();
  }
}
