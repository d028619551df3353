package strclean.instrument;

import java.util.List;
import strclean.c.TranslationUnit;
import strclean.source.InputException;

/** Stage 1: adds a check before each operation on a buffer. */
public final class Instrumenter {
  private Instrumenter() {}

  public static InstrumentedProgram instrument(List<TranslationUnit> units) {
    throw new InputException("instrumenting " + units.size() + " files is not available yet");
  }
}
