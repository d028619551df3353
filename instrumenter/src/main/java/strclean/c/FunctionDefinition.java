package strclean.c;

import java.util.List;

/** A function with a body. Parameters have their adjusted types, so none is an array. */
public record FunctionDefinition(
    Symbol symbol, List<Symbol> parameters, Stmt.Block body, Span span) {
  public Type.Signature signature() {
    return (Type.Signature) symbol.type();
  }

  /** A call that passes the parameters on, by which a model can speak of them. */
  public Expr.Call asCall() {
    List<Expr> arguments =
        parameters.stream()
            .<Expr>map(each -> new Expr.Name(each, each.type(), each.span()))
            .toList();
    return new Expr.Call(
        new Expr.Name(symbol, symbol.type(), span), arguments, signature().result(), span);
  }
}
