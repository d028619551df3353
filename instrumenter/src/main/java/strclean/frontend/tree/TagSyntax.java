package strclean.frontend.tree;

/**
 * The parts of a struct, union or enum specifier, by the indexes of their tokens.
 *
 * @param tag empty if it has none
 * @param base where the underlying type after an enum's colon starts; -1 if none is given
 * @param body the opening brace; -1 if there is none
 */
record TagSyntax(int keyword, String tag, int base, int body, int end) {
  static TagSyntax at(Tokens tokens, int keyword) {
    int name = tokens.afterAnnotations(keyword + 1);
    boolean named = tokens.isName(name);
    int end = named ? name + 1 : name;
    int base = -1;
    if (tokens.is(keyword, "enum") && tokens.is(end, ":")) {
      int brace = end + 1;
      while (tokens.isName(brace) || Keywords.ARITHMETIC.contains(tokens.word(brace))) {
        brace++;
      }
      base = tokens.is(brace, "{") ? end + 1 : -1;
      end = base < 0 ? end : brace;
    }
    String tag = named ? tokens.word(name) : "";
    if (tokens.is(end, "{")) {
      return new TagSyntax(keyword, tag, base, end, tokens.after(end));
    } else if (!named) {
      throw tokens.unexpected(name);
    }
    return new TagSyntax(keyword, tag, base, -1, end);
  }
}
