package strclean.c;

/** The tokens from {@code start} up to but not including {@code end} of a preprocessed file. */
public record Span(int start, int end) {}
