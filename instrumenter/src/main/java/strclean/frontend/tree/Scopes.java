package strclean.frontend.tree;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import strclean.c.Symbol;
import strclean.c.Type;

/** The names that are visible at the point being read. */
final class Scopes {
  /** What an ordinary identifier stands for. */
  sealed interface Binding {}

  record Entity(Symbol symbol) implements Binding {}

  record Alias(Qualified type) implements Binding {}

  record Enumerator(BigInteger value, Type.Int type) implements Binding {}

  private record Entry<T>(T meaning, int depth, @Nullable Entry<T> hidden) {}

  /** One name space, in which a look-up takes the same time at any depth. */
  static final class Names<T> {
    private final Map<String, Entry<T>> visible = new HashMap<>();
    private final List<String> declared = new ArrayList<>();
    private final Deque<Integer> marks = new ArrayDeque<>();

    @Nullable T find(String name) {
      Entry<T> entry = visible.get(name);
      return entry == null ? null : entry.meaning();
    }

    boolean isInInnermostScope(String name) {
      Entry<T> entry = visible.get(name);
      return entry != null && entry.depth() == marks.size();
    }

    void declare(String name, T meaning) {
      visible.put(name, new Entry<>(meaning, marks.size(), visible.get(name)));
      declared.add(name);
    }

    void enter() {
      marks.push(declared.size());
    }

    void leave() {
      for (int mark = marks.pop(); declared.size() > mark; ) {
        String name = declared.remove(declared.size() - 1);
        Entry<T> hidden = Objects.requireNonNull(visible.remove(name)).hidden();
        if (hidden != null) {
          visible.put(name, hidden);
        }
      }
    }
  }

  final Names<Binding> ordinary = new Names<>();
  final Names<Type> tags = new Names<>();

  /** The unique names of the labels that {@code __label__} declares. */
  final Names<String> labels = new Names<>();

  void enter() {
    ordinary.enter();
    tags.enter();
    labels.enter();
  }

  void leave() {
    ordinary.leave();
    tags.leave();
    labels.leave();
  }

  boolean isTypeName(String name) {
    return ordinary.find(name) instanceof Alias;
  }
}
