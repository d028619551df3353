package strclean.frontend.tree;

/**
 * What the specifiers of a declaration say.
 *
 * @param storage such as "static" or "typedef"; empty if none is given
 * @param inferred whether the type is {@code __auto_type}
 * @param untagged whether the type is a struct or union that is defined here without a tag
 * @param end the index past them and past the attributes that follow them
 */
record Specifiers(
    Qualified type,
    String storage,
    Attributes attributes,
    boolean inferred,
    boolean untagged,
    int end) {}
