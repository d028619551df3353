package strclean.frontend.tree;

import org.eclipse.cdt.core.parser.IToken;
import org.jspecify.annotations.Nullable;
import strclean.frontend.lex.Lexer;

/**
 * Shows the tokens to CDT in a form that it can parse. Attributes are hidden, a word that it does
 * not know poses as one with the same grammar, and a special form is a single literal. An offset is
 * a token's index, by which the meaning is later read back from the real tokens.
 */
final class TokenAdapter {
  private static final char[] IMAGE = {'0'};

  private final Tokens tokens;
  private final @Nullable Adapted[] adapted;

  TokenAdapter(Tokens tokens) {
    this.tokens = tokens;
    this.adapted = new Adapted[tokens.size() + 1];
  }

  /** The first token that CDT sees at or after this index. */
  IToken at(int index) {
    int start = Math.min(tokens.afterAnnotations(index), tokens.size());
    Adapted token = adapted[start];
    if (token == null) {
      token = new Adapted(type(start), start, end(start));
      adapted[start] = token;
    }
    return token;
  }

  private int end(int start) {
    if (Keywords.SPECIAL_FORMS.contains(tokens.word(start))) {
      return tokens.expect(start + 1, "(");
    }
    int end = start + 1;
    while (Lexer.isString(tokens.word(start)) && Lexer.isString(tokens.word(end))) {
      end++;
    }
    return end;
  }

  private int type(int index) {
    String word = tokens.word(index);
    if (tokens.isName(index)) {
      return IToken.tIDENTIFIER;
    } else if (Lexer.isNumber(word)
        || Lexer.isString(word)
        || Lexer.isCharacter(word)
        || Keywords.SPECIAL_FORMS.contains(word)) {
      return IToken.tSTRING; // The one literal that CDT lets any operator take.
    }
    return Lexer.isIdentifier(word) ? keyword(word) : punctuator(word);
  }

  private static int keyword(String word) {
    return switch (word) {
      case "break" -> IToken.t_break;
      case "case" -> IToken.t_case;
      case "continue" -> IToken.t_continue;
      case "default" -> IToken.t_default;
      case "do" -> IToken.t_do;
      case "else" -> IToken.t_else;
      case "for" -> IToken.t_for;
      case "goto" -> IToken.t_goto;
      case "if" -> IToken.t_if;
      case "return" -> IToken.t_return;
      case "switch" -> IToken.t_switch;
      case "while" -> IToken.t_while;
      case "static" -> IToken.t_static;
      case "__asm__" -> IToken.t_asm;
      case "sizeof", "_Alignof", "__alignof__" -> IToken.t_sizeof;
      case "__real__", "__imag__" -> IToken.tBITCOMPLEMENT;
      case "const", "volatile", "__restrict", "_Atomic" -> IToken.t_const;
      default -> IToken.t_int;
    };
  }

  private static int punctuator(String word) {
    return switch (word) {
      case "" -> IToken.tEND_OF_INPUT;
      case "(" -> IToken.tLPAREN;
      case ")" -> IToken.tRPAREN;
      case "[" -> IToken.tLBRACKET;
      case "]" -> IToken.tRBRACKET;
      case "{" -> IToken.tLBRACE;
      case "}" -> IToken.tRBRACE;
      case ";" -> IToken.tSEMI;
      case "," -> IToken.tCOMMA;
      case ":" -> IToken.tCOLON;
      case "?" -> IToken.tQUESTION;
      case "." -> IToken.tDOT;
      case "..." -> IToken.tELLIPSIS;
      case "->" -> IToken.tARROW;
      case "++" -> IToken.tINCR;
      case "--" -> IToken.tDECR;
      case "+" -> IToken.tPLUS;
      case "-" -> IToken.tMINUS;
      case "*" -> IToken.tSTAR;
      case "/" -> IToken.tDIV;
      case "%" -> IToken.tMOD;
      case "&" -> IToken.tAMPER;
      case "|" -> IToken.tBITOR;
      case "^" -> IToken.tXOR;
      case "~" -> IToken.tBITCOMPLEMENT;
      case "!" -> IToken.tNOT;
      case "<<" -> IToken.tSHIFTL;
      case ">>" -> IToken.tSHIFTR;
      case "<" -> IToken.tLT;
      case ">" -> IToken.tGT;
      case "<=" -> IToken.tLTEQUAL;
      case ">=" -> IToken.tGTEQUAL;
      case "==" -> IToken.tEQUAL;
      case "!=" -> IToken.tNOTEQUAL;
      case "&&" -> IToken.tAND;
      case "||" -> IToken.tOR;
      case "=" -> IToken.tASSIGN;
      case "+=" -> IToken.tPLUSASSIGN;
      case "-=" -> IToken.tMINUSASSIGN;
      case "*=" -> IToken.tSTARASSIGN;
      case "/=" -> IToken.tDIVASSIGN;
      case "%=" -> IToken.tMODASSIGN;
      case "&=" -> IToken.tAMPERASSIGN;
      case "|=" -> IToken.tBITORASSIGN;
      case "^=" -> IToken.tXORASSIGN;
      case "<<=" -> IToken.tSHIFTLASSIGN;
      case ">>=" -> IToken.tSHIFTRASSIGN;
      default -> IToken.tUNKNOWN_CHAR;
    };
  }

  /** A token that finds its own successor, so that the parser needs no scanner and can jump. */
  private final class Adapted implements IToken {
    private int type;
    private final int start;
    private final int end;
    private @Nullable IToken next;

    Adapted(int type, int start, int end) {
      this.type = type;
      this.start = start;
      this.end = end;
    }

    @Override
    public int getType() {
      return type;
    }

    @Override
    public String getImage() {
      return tokens.word(start);
    }

    @Override
    public char[] getCharImage() {
      return IMAGE;
    }

    @Override
    public int getOffset() {
      return start;
    }

    @Override
    public int getLength() {
      return end - start;
    }

    @Override
    public int getEndOffset() {
      return end;
    }

    @Override
    public IToken getNext() {
      if (next == null) {
        next = at(end);
      }
      return next;
    }

    @Override
    public void setNext(IToken token) {
      next = token;
    }

    @Override
    public void setType(int other) {
      type = other;
    }

    @Override
    @Deprecated
    public boolean isOperator() {
      return false;
    }
  }
}
