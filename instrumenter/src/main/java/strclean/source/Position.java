package strclean.source;

/** A place in a user's file. Lines and columns count from 1; a column counts bytes. */
public record Position(String file, int line, int column) {
  @Override
  public String toString() {
    return file + ":" + line + ":" + column;
  }
}
