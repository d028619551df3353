package strclean.models;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The models of library functions, by name. */
public final class Library {
  private static final List<String> BUILT_IN =
      List.of("string", "stdio", "stdlib", "ctype", "wchar", "posix", "builtins", "zlib");
  private static final String BUILTIN_PREFIX = "__builtin_";

  private final Map<String, Model> models;

  private Library(Map<String, Model> models) {
    this.models = Map.copyOf(models);
  }

  /** The C library, POSIX, the compilers' built-in functions and zlib. */
  public static Library builtIn() {
    return BuiltIn.LIBRARY;
  }

  /** The model for this name. The compiler's {@code __builtin_f} is {@code f}. */
  public Optional<Model> find(String name) {
    Model model = models.get(name);
    if (model == null && name.startsWith(BUILTIN_PREFIX)) {
      model = models.get(name.substring(BUILTIN_PREFIX.length()));
    }
    return Optional.ofNullable(model);
  }

  public List<Model> all() {
    return models.values().stream().sorted(Comparator.comparing(Model::name)).toList();
  }

  private static final class BuiltIn {
    static final Library LIBRARY = load();

    private static Library load() {
      Map<String, Model> models = new HashMap<>();
      for (String name : BUILT_IN) {
        String file = name + ".model";
        try (InputStream in = Objects.requireNonNull(Library.class.getResourceAsStream(file))) {
          String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
          ModelReader.read(text, file).forEach(model -> models.put(model.name(), model));
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
      return new Library(models);
    }
  }
}
