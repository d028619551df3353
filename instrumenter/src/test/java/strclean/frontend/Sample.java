package strclean.frontend;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import strclean.c.Expr;
import strclean.c.TranslationUnit;
import strclean.c.Trees;
import strclean.process.Command;
import strclean.process.Outcome;

/** C files in a real folder, where the compiler can see them. */
record Sample(Path folder, CompilerOptions options) {
  /** The command is the compiler and its flags, separated by spaces. */
  static Sample in(Path folder, String command) {
    List<String> words = List.of(command.split(" ", -1));
    return new Sample(
        folder, new CompilerOptions(words.subList(0, 1), words.subList(1, words.size())));
  }

  static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Sample.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes the text one byte a char. */
  Path write(String name, String text) {
    try {
      Files.createDirectories(folder.resolve(name).resolveSibling(""));
      return Files.writeString(folder.resolve(name), text, StandardCharsets.ISO_8859_1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  TranslationUnit read(String text) {
    return new FrontEnd(options).read(write("main.c", text));
  }

  /** What the compiler prints, which must accept the text. */
  String compile(String text, String... mode) {
    List<String> words = options.command(mode);
    words.addAll(List.of("-w", "-x", "c", "-"));
    Outcome outcome = Command.of(words).run(text.getBytes(StandardCharsets.ISO_8859_1));
    assertThat(outcome.status()).as(outcome.err()).isZero();
    return outcome.out();
  }

  /** The expressions of one kind in the functions, each before its operands. */
  static <T extends Expr> List<T> all(Class<T> kind, TranslationUnit unit) {
    List<Expr> found = new ArrayList<>();
    unit.functions().forEach(function -> Trees.forEachExpr(function.body(), found::add));
    return found.stream().filter(kind::isInstance).map(kind::cast).toList();
  }
}
