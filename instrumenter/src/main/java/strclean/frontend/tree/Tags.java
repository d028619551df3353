package strclean.frontend.tree;

import java.math.BigInteger;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.cdt.core.dom.ast.IASTDeclaration;
import org.eclipse.cdt.core.dom.ast.IASTDeclarator;
import org.eclipse.cdt.core.dom.ast.IASTFieldDeclarator;
import org.eclipse.cdt.core.dom.ast.IASTSimpleDeclaration;
import org.eclipse.cdt.internal.core.dom.parser.DeclarationOptions;
import strclean.c.Constants;
import strclean.c.Span;
import strclean.c.Struct;
import strclean.c.Type;

/** Reads struct, union and enum specifiers. */
final class Tags {
  /** Later stages walk the members of members, which can double with each line of source. */
  private static final int MAX_PARTS = 100_000;

  private final Map<Struct, Long> partCounts = new HashMap<>();
  private final Context context;
  private final Packing packing;
  private final boolean shortEnums;

  Tags(Context context, Packing packing, boolean shortEnums) {
    this.context = context;
    this.packing = packing;
    this.shortEnums = shortEnums;
  }

  Type read(TagSyntax syntax) {
    Tokens tokens = context.tokens;
    Attributes attributes = new Attributes(context);
    attributes.read(syntax.keyword() + 1);
    if (tokens.is(syntax.keyword(), "enum")) {
      return enumeration(syntax, attributes);
    }
    Struct struct = struct(syntax);
    if (syntax.body() >= 0) {
      attributes.read(syntax.end());
      int decisive = context.machine.defines("__clang__") ? syntax.body() : syntax.end() - 1;
      Layout layout = new Layout(context.machine, struct, attributes, packing.at(decisive));
      for (int at = syntax.body() + 1; tokens.afterAnnotations(at) < syntax.end() - 1; ) {
        at = members(at, layout);
      }
      layout.finish();
      long parts = struct.members().stream().mapToLong(member -> partsOf(member.type())).sum();
      if (parts > MAX_PARTS) {
        throw tokens.beyondLimit(syntax.keyword(), "the struct has more nested members", MAX_PARTS);
      }
      partCounts.put(struct, parts);
    }
    return struct;
  }

  private long partsOf(Type type) {
    return type instanceof Type.Array array
        ? partsOf(array.element())
        : 1 + (type instanceof Struct inner ? partCounts.getOrDefault(inner, 0L) : 0);
  }

  private Struct struct(TagSyntax syntax) {
    Scopes.Names<Type> tags = context.scopes.tags;
    boolean defines = syntax.body() >= 0;
    boolean declares = defines || context.tokens.is(syntax.end(), ";");
    if (!syntax.tag().isEmpty()
        && tags.find(syntax.tag()) instanceof Struct known
        && (!declares || tags.isInInnermostScope(syntax.tag()))
        && !(defines && known.size() >= 0)) {
      return known;
    }
    Struct struct = new Struct(syntax.tag(), context.tokens.is(syntax.keyword(), "union"));
    tags.declare(syntax.tag(), struct);
    return struct;
  }

  /** Lays out the members of one declaration, and gives the index past it. */
  private int members(int start, Layout layout) {
    Tokens tokens = context.tokens;
    int first = tokens.afterAnnotations(start);
    if (tokens.is(first, ";")) {
      return first + 1;
    } else if (tokens.is(first, "_Static_assert")) {
      return context.declarations.staticAssertion(first);
    }
    IASTDeclaration node = context.parser.declarationAt(start, DeclarationOptions.C_MEMBER);
    if (!(node instanceof IASTSimpleDeclaration declaration)) {
      throw tokens.unexpected(start);
    }
    Specifiers specifiers = context.types.specifiers(declaration.getDeclSpecifier());
    if (declaration.getDeclarators().length == 0 && specifiers.untagged()) {
      layout.add("", specifiers.type(), specifiers.attributes());
    }
    for (IASTDeclarator declarator : declaration.getDeclarators()) {
      member(specifiers, declarator, layout);
    }
    return Parser.end(node);
  }

  private void member(Specifiers specifiers, IASTDeclarator declarator, Layout layout) {
    Types.Declared member = context.types.declare(specifiers, declarator);
    String name = context.tokens.word(member.name());
    Type type = member.type().type();
    if (Types.varies(type) || (type.size() < 0 && !(type instanceof Type.Array))) {
      throw context.tokens.error(member.name(), "the member '" + name + "' has no fixed size");
    } else if (declarator instanceof IASTFieldDeclarator field) {
      int width = context.expressions.constant(field.getBitFieldSize()).intValue();
      if (!(type instanceof Type.Int) || width < 0 || width > type.size() * Byte.SIZE) {
        throw context.tokens.unexpected(Parser.start(declarator));
      }
      layout.addBitField(name, member.type(), member.attributes(), width);
    } else {
      layout.add(name, member.type(), member.attributes());
    }
  }

  private Type enumeration(TagSyntax syntax, Attributes attributes) {
    Machine machine = context.machine;
    if (syntax.body() < 0) {
      Type known = context.scopes.tags.find(syntax.tag());
      return known == null ? machine.unsigned(machine.intType()) : known;
    }
    attributes.read(syntax.end());
    Map<String, BigInteger> values = enumerators(syntax.body());
    Type type =
        syntax.base() >= 0
            ? context.types.typeName(new Span(syntax.base(), syntax.body())).type()
            : attributes.reshape(holding(values.values(), shortEnums || attributes.has("packed")));
    if (!(type instanceof Type.Int integer)) {
      throw context.tokens.unexpected(syntax.keyword());
    }
    for (Map.Entry<String, BigInteger> entry : values.entrySet()) {
      if (syntax.base() >= 0 || !fitsInt(entry.getValue())) {
        context.scopes.ordinary.declare(
            entry.getKey(), new Scopes.Enumerator(entry.getValue(), integer));
      }
    }
    context.scopes.tags.declare(syntax.tag(), type);
    return type;
  }

  private Map<String, BigInteger> enumerators(int body) {
    Tokens tokens = context.tokens;
    Map<String, BigInteger> values = new LinkedHashMap<>();
    BigInteger value = BigInteger.ZERO;
    for (Span part : tokens.parts(body, ",")) {
      if (part.start() < part.end()) {
        int equals = tokens.afterAnnotations(part.start() + 1);
        if (!tokens.isName(part.start())) {
          throw tokens.unexpected(part.start());
        } else if (equals < part.end()) {
          Span given = new Span(tokens.expect(equals, "="), part.end());
          value = context.expressions.constant(context.parser.expressionIn(given));
        }
        Type.Int type = fitsInt(value) ? context.machine.intType() : holding(List.of(value), false);
        String name = tokens.word(part.start());
        context.scopes.ordinary.declare(name, new Scopes.Enumerator(value, type));
        values.put(name, value);
        value = value.add(BigInteger.ONE);
      }
    }
    return values;
  }

  private boolean fitsInt(BigInteger value) {
    return Constants.wrap(value, context.machine.intType()).equals(value);
  }

  private Type.Int holding(Collection<BigInteger> values, boolean packed) {
    boolean signed = false;
    int bits = 1;
    for (BigInteger value : values) {
      signed |= value.signum() < 0;
      bits = Math.max(bits, value.bitLength());
    }
    long bytes = ((long) bits + (signed ? 1 : 0) + Byte.SIZE - 1) / Byte.SIZE;
    long least = packed ? 1 : context.machine.intType().size();
    return context.machine.integerOfSize(Math.max(bytes, least), signed);
  }
}
