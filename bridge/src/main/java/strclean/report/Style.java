package strclean.report;

import strclean.results.Verdict;

/** Colours for a terminal, or none. Either way, the user's text cannot send control codes. */
public record Style(boolean coloured) {
  public String bold(String text) {
    return paint("1", text);
  }

  public String note(String text) {
    return paint("1;36", text);
  }

  public String good(String text) {
    return paint("1;32", text);
  }

  public String of(Verdict verdict, String text) {
    return switch (Finding.gravity(verdict)) {
      case 3 -> paint("1;31", text);
      case 2 -> paint("1;35", text);
      case 1 -> note(text);
      default -> plain(text);
    };
  }

  public static String plain(String text) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      boolean hidden =
          Character.isISOControl(chars[i]) || Character.getType(chars[i]) == Character.FORMAT;
      if (hidden && chars[i] != '\t') {
        chars[i] = '?';
      }
    }
    return new String(chars);
  }

  private String paint(String code, String text) {
    return coloured ? "\033[" + code + "m" + plain(text) + "\033[0m" : plain(text);
  }
}
