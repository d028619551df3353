package strclean.integer.text;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import strclean.check.CheckKind;
import strclean.check.CheckSite;
import strclean.integer.IntFunction;
import strclean.integer.IntProgram;
import strclean.integer.IntStmt;
import strclean.integer.IntType;
import strclean.integer.Variable;
import strclean.integer.text.Declarations.Signature;
import strclean.integer.text.Tokens.TypeName;
import strclean.source.Position;

/**
 * Reads an integer program: printed, edited or written by hand. A file that defines no function is
 * the body of {@code main}, and its undeclared variables are {@code int}s.
 */
public final class ProgramReader {
  private record Parameter(Token name, IntType type) {}

  /** A function whose body, which starts at the mark, is read once all signatures are known. */
  private record Header(
      String name,
      String sourceName,
      @Nullable IntType result,
      List<Parameter> parameters,
      int mark) {}

  private final Tokens tokens;
  private final Declarations file;
  private final List<String> assumptions = new ArrayList<>();
  private final List<Header> headers = new ArrayList<>();
  private boolean printed;

  private ProgramReader(List<Token> tokens) {
    this.tokens = new Tokens(tokens);
    this.file = new Declarations(tokens);
  }

  /** Throws an {@code InputException} with the position of the first mistake. */
  public static IntProgram read(String text, String fileName) {
    return new ProgramReader(Lexer.tokens(text, fileName)).program();
  }

  private IntProgram program() {
    List<IntFunction> functions = definesFunctions() ? functions() : List.of(bareStatements());
    return new IntProgram(
        List.copyOf(file.globals),
        functions.stream().map(this::initialising).toList(),
        List.copyOf(file.sites.values()),
        List.copyOf(assumptions));
  }

  private boolean definesFunctions() {
    boolean found = false;
    while (!found && !tokens.atEnd()) {
      Token token = tokens.next();
      if (token.isName() && tokens.peek().is("(")) {
        tokens.skipBrackets("(", ")");
        found = token.is("FORMAT") || tokens.peek().is("{");
      }
    }
    tokens.seek(0);
    return found;
  }

  private IntFunction bareStatements() {
    Frame frame = new Frame(IntProgram.ENTRY, file, true);
    List<IntStmt> body = new StatementReader(tokens, frame, IntType.INT, false).body();
    if (!tokens.atEnd()) {
      throw tokens.peek().unexpected("a statement");
    }
    return new IntFunction(
        IntProgram.ENTRY,
        IntProgram.ENTRY,
        IntType.INT,
        List.of(),
        List.copyOf(frame.locals),
        body);
  }

  private List<IntFunction> functions() {
    while (!tokens.atEnd()) {
      topLevel();
    }
    if (headers.stream().noneMatch(header -> header.name().equals(IntProgram.ENTRY))) {
      throw tokens.peek().error("the program has no function main");
    }
    return headers.stream().map(this::function).toList();
  }

  private void topLevel() {
    if (tokens.startsType(0)) {
      declaration(null);
    } else if (!tokens.accept(";")) {
      Token macro = tokens.next();
      if (!tokens.accept("(")) {
        throw macro.unexpected("a declaration");
      }
      String copied = null;
      switch (macro.text()) {
        case "FORMAT" -> format(macro);
        case "ASSUMING" -> assumptions.add(tokens.string());
        case "SITE" -> site(macro);
        case "COPY_OF" -> copied = tokens.string();
        default -> throw macro.unexpected("a declaration");
      }
      tokens.expect(")");
      if (copied != null) {
        declaration(copied);
      }
    }
  }

  private void format(Token macro) {
    int version = tokens.number();
    if (version != Syntax.FORMAT) {
      throw macro.error(
          "this program has format "
              + version
              + ", and this strclean reads format "
              + Syntax.FORMAT);
    }
    printed = true;
  }

  private void site(Token macro) {
    int id = tokens.number();
    String label = tokens.comma().string();
    CheckKind kind =
        CheckKind.labelled(label)
            .orElseThrow(() -> macro.error(CText.quoted(label) + " is no kind of check"));
    Position position =
        new Position(tokens.comma().string(), tokens.comma().number(), tokens.comma().number());
    CheckSite site =
        new CheckSite(id, kind, position, tokens.comma().string(), tokens.comma().string());
    if (file.sites.put(id, site) != null) {
      throw macro.error("check " + id + " has two SITE lines");
    }
  }

  private void declaration(@Nullable String sourceName) {
    TypeName type = tokens.type();
    do {
      Token name = tokens.name();
      if (!tokens.peek().is("(")) {
        global(name, type.required());
        continue;
      }
      int parameters = tokens.mark();
      tokens.skipBrackets("(", ")");
      if (tokens.peek().is("{")) {
        tokens.seek(parameters);
        definition(name, sourceName == null ? name.text() : sourceName, type.integer());
        return;
      }
      file.functions.putIfAbsent(name.text(), new Signature(type.integer(), List.of(), false));
    } while (tokens.accept(","));
    tokens.expect(";");
  }

  private void global(Token name, IntType type) {
    Variable variable = new Variable(file.unique(name.text()), type);
    if (file.fileScope.put(name.text(), variable) != null) {
      throw name.error("'" + name.text() + "' is declared twice");
    }
    new StatementReader(tokens, new Frame(IntProgram.ENTRY, file, false), null, printed)
        .global(variable);
  }

  private void definition(Token name, String sourceName, @Nullable IntType result) {
    List<Parameter> parameters = parameters();
    Signature signature =
        new Signature(result, parameters.stream().map(Parameter::type).toList(), true);
    Signature earlier = file.functions.put(name.text(), signature);
    if (earlier != null && earlier.hasBody()) {
      throw name.error("'" + name.text() + "' is defined twice");
    }
    headers.add(new Header(name.text(), sourceName, result, parameters, tokens.mark()));
    tokens.skipBrackets("{", "}");
  }

  private List<Parameter> parameters() {
    tokens.expect("(");
    List<Parameter> parameters = new ArrayList<>();
    if (!tokens.accept("void") && !tokens.peek().is(")")) {
      do {
        IntType type = tokens.type().required();
        parameters.add(new Parameter(tokens.name(), type));
      } while (tokens.accept(","));
    }
    tokens.expect(")");
    return parameters;
  }

  private IntFunction function(Header header) {
    Frame frame = new Frame(header.sourceName(), file, false);
    List<Variable> parameters =
        header.parameters().stream().map(p -> frame.declare(p.name(), p.type())).toList();
    tokens.seek(header.mark());
    tokens.expect("{");
    List<IntStmt> body = new StatementReader(tokens, frame, header.result(), printed).body();
    return new IntFunction(
        header.name(),
        header.sourceName(),
        header.result(),
        parameters,
        List.copyOf(frame.locals),
        body);
  }

  /** Globals start at 0, so their initialisers become the first statements of {@code main}. */
  private IntFunction initialising(IntFunction function) {
    if (!function.name().equals(IntProgram.ENTRY)) {
      return function;
    }
    List<IntStmt> body =
        Stream.concat(file.initialisers.stream(), function.body().stream()).toList();
    return new IntFunction(
        function.name(),
        function.sourceName(),
        function.result(),
        function.parameters(),
        function.locals(),
        body);
  }
}
