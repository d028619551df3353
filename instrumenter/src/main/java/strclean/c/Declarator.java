package strclean.c;

import org.jspecify.annotations.Nullable;

/**
 * One variable or function that a declaration names.
 *
 * @param defines whether it makes storage for a variable, as {@code extern} alone does not
 * @param span from its first token to the end of its initialiser
 */
public record Declarator(
    Symbol symbol, @Nullable Initializer initializer, boolean defines, Span span) {}
