package strclean.crosscheck;

import java.util.Optional;
import strclean.cfg.Cfg;
import strclean.export.CutGraph;
import strclean.results.SourceFiles;

/** Lets the fuzzer at the readers of what checkers print, which are not public. */
public final class Answers {
  private Answers() {}

  public static void read(String text, Cfg graph) {
    Reply reply = new Reply(text, "");
    if (reply.says("unsat")) {
      Refutation.explain(
          graph.checks().get(0),
          new CutGraph(graph),
          text,
          new SourceFiles(file -> Optional.empty()));
    } else {
      Checker.unknown(graph.checks().get(0), reply.reason());
    }
  }
}
