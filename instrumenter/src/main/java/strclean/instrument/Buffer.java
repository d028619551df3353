package strclean.instrument;

import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** How to find the buffer that a pointer expression belongs to, as C text. */
sealed interface Buffer {
  /** The text, given that of the pointer's value. */
  String of(String value);

  /**
   * Valid before the expression is evaluated, and after it too if it has no effects.
   *
   * @param slot the lvalue that the pointer is read from, if the buffer is the table's for that
   */
  record Early(Supplier<String> text, @Nullable String slot) implements Buffer {
    Early(Supplier<String> text) {
      this(text, null);
    }

    @Override
    public String of(String value) {
      return text.get();
    }
  }

  /** Valid only right after the expression is evaluated. */
  record Late(UnaryOperator<String> text) implements Buffer {
    @Override
    public String of(String value) {
      return text.apply(value);
    }
  }
}
