package strclean.models;

import java.util.List;

/** A library function as rules: what it needs, in the order to check them, and what it does. */
public record Model(
    String name,
    List<String> parameters,
    boolean variadic,
    List<Need> needs,
    List<Effect> effects) {}
