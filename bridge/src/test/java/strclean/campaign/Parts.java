package strclean.campaign;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What generated programs are made of. The resource language.txt describes the notation. */
final class Parts {
  record Topic(Map<Character, List<String>> choices, List<String> statements) {}

  /** A declaration, which a program has only if it uses the name. Its kind is var, auto or def. */
  record Declaration(String kind, String name, String text) {}

  private static final Pattern LINE = Pattern.compile("(\\w+) ?(\\w*): (.*)");
  private static final Pattern WORDS = Pattern.compile("\\$\\{(.*?)}");

  /** Each comes after those that it uses. */
  final List<Declaration> declarations = new ArrayList<>();

  final List<Topic> language = read("language.txt");
  final List<Topic> library = read("library.txt");

  static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Parts.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private List<Topic> read(String name) {
    return Stream.of(resource(name).split("(?m)^== .*$", -1)).skip(1).map(this::topic).toList();
  }

  private Topic topic(String text) {
    Topic topic = new Topic(new HashMap<>(), new ArrayList<>());
    for (String line : text.lines().filter(each -> !each.isEmpty()).toList()) {
      Matcher parts = LINE.matcher(line);
      if (!parts.matches()) {
        throw new IllegalArgumentException(line);
      } else if (parts.group(1).equals("do")) {
        topic.statements.addAll(variants(parts.group(3)));
      } else if (parts.group(2).isEmpty()) {
        topic.choices.put(line.charAt(0), List.of(parts.group(3).split(" ;; ", -1)));
      } else {
        declarations.add(new Declaration(parts.group(1), parts.group(2), parts.group(3)));
      }
    }
    return topic;
  }

  private static List<String> variants(String statement) {
    Matcher words = WORDS.matcher(statement);
    return words.find()
        ? Stream.of(words.group(1).split(" ", -1))
            .map(word -> statement.replace(words.group(), word))
            .toList()
        : List.of(statement);
  }
}
