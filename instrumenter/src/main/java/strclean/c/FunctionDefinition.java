package strclean.c;

import java.util.List;

/** A function with a body. Parameters have their adjusted types, so none is an array. */
public record FunctionDefinition(
    Symbol symbol, List<Symbol> parameters, Stmt.Block body, Span span) {
  public Type.Signature signature() {
    return (Type.Signature) symbol.type();
  }
}
