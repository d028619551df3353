package strclean.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Locale;
import java.util.Map;
import java.util.Set;
import strclean.cfg.Cfg;
import strclean.files.Disk;
import strclean.integer.IntProgram;

/** The neutral formats of an integer program. */
public enum Format {
  CHC("program.smt2"),
  SVCOMP(SvComp.PROGRAM_FILE),
  JSON("program.json");

  private static final String SCHEMA = "program.schema.json";

  private final String mainFile;

  Format(String mainFile) {
    this.mainFile = mainFile;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String mainFile() {
    return mainFile;
  }

  /** The files, by name, that ask about these checks and take every other to hold. */
  public Map<String, byte[]> files(IntProgram program, Cfg graph, Set<Integer> ids) {
    return switch (this) {
      case CHC ->
          Map.of(mainFile, new HornClauses(graph, ids, Precision.MORE_RUNS).text().getBytes(UTF_8));
      case SVCOMP ->
          Map.of(
              mainFile,
              SvComp.program(program, ids).getBytes(UTF_8),
              SvComp.PROPERTY_FILE,
              SvComp.PROPERTY.getBytes(UTF_8),
              SvComp.TASK_FILE,
              SvComp.TASK.getBytes(UTF_8));
      case JSON ->
          Map.of(
              mainFile,
                  GraphJson.write(
                      ids.size() == graph.checks().size() ? graph : Slice.of(graph, ids, true),
                      program.assumptions()),
              SCHEMA, Disk.resource(Format.class, SCHEMA));
    };
  }
}
