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
import java.util.function.Predicate;
import strclean.c.SourceMap;
import strclean.c.Symbol;
import strclean.source.InputException;

/** The models of library functions, by name. */
public final class Library {
  private static final String BY_HEADER = "system";
  private static final String BY_TARGET = "linux";
  private static final List<String> BUILT_IN =
      List.of(
          "string",
          "stdio",
          "stdlib",
          "ctype",
          "wchar",
          "posix",
          BY_HEADER,
          BY_TARGET,
          "builtins",
          "zlib");
  private static final String BUILTIN_PREFIX = "__builtin_";

  private final Map<String, Model> models;

  private final Map<String, Model> users;
  private final String usersText;

  private Library(Map<String, Model> models, Map<String, Model> users, String usersText) {
    this.models = Map.copyOf(models);
    this.users = Map.copyOf(users);
    this.usersText = usersText;
  }

  /** The C library, POSIX, the compilers' built-in functions and zlib. */
  public static Library builtIn() {
    return BuiltIn.LIBRARY;
  }

  /** With the models of one of the user's files, which take the place of built-in ones. */
  public Library with(String text, String file) {
    Map<String, Model> more = new HashMap<>(users);
    Map<String, Model> kept = new HashMap<>(models);
    for (Model model : ModelReader.read(text, file)) {
      Validator.validate(model, null);
      Model earlier = more.put(model.name(), model);
      if (earlier != null) {
        throw new InputException(
            model.position(), model.name() + " already has a model, at " + earlier.position());
      }
      Model replaced = models.get(model.name());
      if (replaced != null && needsHeader(replaced)) {
        kept.remove(model.name());
      } else if (replaced != null && replaced.parameters().size() != model.parameters().size()) {
        throw new InputException(
            model.position(),
            model.name()
                + " has a built-in model with "
                + replaced.parameters().size()
                + " parameters; one in its place needs as many");
      }
    }
    return new Library(kept, more, usersText + text + "\n");
  }

  /** The user's files as one, from which {@link #with} makes this library again. */
  public String usersText() {
    return usersText;
  }

  /** The user's model for this name, which is a contract if the function has a body. */
  public Optional<Model> findUsers(String name) {
    return Optional.ofNullable(users.get(name));
  }

  /** The model for this name, the user's if there is one. */
  public Optional<Model> find(String name) {
    return findUsers(name).or(() -> findBuiltIn(name));
  }

  /** Whether the user's model of this name passes the test, or the built-in one that it hides. */
  public boolean anyModel(String name, Predicate<Model> test) {
    return findUsers(name).filter(test).or(() -> findBuiltIn(name).filter(test)).isPresent();
  }

  /**
   * Empty for a name that a program may use for its own, unless a system header declares it, and
   * for a model that is true only of other targets.
   */
  public Optional<Model> findBuiltIn(Symbol function, SourceMap source) {
    return findBuiltIn(function.name())
        .filter(model -> !needsHeader(model) || source.inSystemHeader(function.span()))
        .filter(model -> !isFrom(model, BY_TARGET) || function.has(Symbol.ON_COMMON_LINUX));
  }

  private static boolean needsHeader(Model builtIn) {
    return isFrom(builtIn, BY_HEADER) || isFrom(builtIn, BY_TARGET);
  }

  private static boolean isFrom(Model builtIn, String file) {
    return builtIn.position().file().equals(file + ".model");
  }

  /** The compiler's {@code __builtin_f} is {@code f}. */
  public Optional<Model> findBuiltIn(String name) {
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
      return new Library(models, Map.of(), "");
    }
  }
}
