package strclean.pipeline;

import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import strclean.c.Constants;
import strclean.c.Expr;
import strclean.c.LineMap;
import strclean.c.TranslationUnit;
import strclean.c.Type;
import strclean.check.CheckSite;
import strclean.extract.Extractor;
import strclean.frontend.CompilerOptions;
import strclean.frontend.FrontEnd;
import strclean.integer.IntProgram;
import strclean.link.Linkage;
import strclean.link.Programs;
import strclean.link.Renaming;
import strclean.link.Union;
import strclean.memo.Memo;
import strclean.models.Library;
import strclean.parallel.Workers;
import strclean.source.Position;

/** Stage 2: sorts the instrumented files into programs, and extracts each on its own. */
final class Extraction {
  /** What is known of a file without its tree, and where its ids were when that was parsed. */
  private record Outline(Linkage linkage, int checksBefore) {}

  /** A program, and where the ids of each of its files were when it was extracted. */
  private record Extracted(IntProgram program, List<Integer> checksBefore) {}

  private final Path folder;
  private final Library library;
  private final Job job;
  private final Memo memo;

  Extraction(Path folder, Library library, Job job) {
    this.folder = folder;
    this.library = library;
    this.job = job;
    this.memo = job.memo();
  }

  IntProgram of(List<StageFile> files) {
    List<Member> members = job.map("reading instrumented file", files, Member::new);
    Programs programs = new Programs(members.stream().map(m -> m.outline.linkage).toList());
    return Union.of(
        job.map(
            "extracting program",
            programs.all(),
            indexes -> program(indexes.stream().map(members::get).toList())),
        programs.assumptions());
  }

  private IntProgram program(List<Member> members) {
    List<Integer> now = members.stream().map(member -> member.file.checksBefore()).toList();
    List<String> keys = members.stream().map(member -> member.file.key()).toList();
    boolean hasUnread = Files.exists(folder.resolve(Pipeline.UNREAD));
    String key = memo.key("program", keys, job.largestObject(), hasUnread);
    Extracted extracted =
        memo.find(key, Extracted.class)
            .orElseGet(
                () -> memo.putMeanwhile(key, new Extracted(extract(members, hasUnread), now)));
    return extracted.checksBefore.equals(now) ? extracted.program : renumbered(extracted, now);
  }

  private IntProgram extract(List<Member> members, boolean hasUnread) {
    List<TranslationUnit> units =
        new ArrayList<>(Workers.map(members, Workers.cores(), Member::unit));
    if (hasUnread) {
      CompilerOptions options = members.get(0).file.origin().options();
      units.add(FrontEnd.forInstrumented(options).read(folder.resolve(Pipeline.UNREAD)));
    }
    return Union.of(Extractor.extract(units, library, job.largestObject()), List.of());
  }

  private static IntProgram renumbered(Extracted extracted, List<Integer> now) {
    List<Integer> then = extracted.checksBefore;
    Map<Integer, Integer> ids = new HashMap<>();
    int file = 0;
    for (CheckSite site : extracted.program.checks()) {
      while (file + 1 < then.size() && then.get(file + 1) < site.id()) {
        file++;
      }
      ids.put(site.id(), site.id() - then.get(file) + now.get(file));
    }
    return new Renaming(name -> name, id -> ids.getOrDefault(id, id)).of(extracted.program);
  }

  /** One file, whose remembered tree is unpacked only if one of its programs has changed. */
  private final class Member {
    final StageFile file;
    final Outline outline;
    private final String treeKey;
    private @Nullable TranslationUnit unit;

    Member(StageFile file) {
      this.file = file;
      treeKey = memo.key("tree", file.key());
      memo.keep(treeKey);
      outline = memo.get(memo.key("outline", file.key()), Outline.class, this::read);
    }

    private synchronized Outline read() {
      CompilerOptions given = file.origin().options();
      List<String> flags = new ArrayList<>(given.flags());
      flags.add("-DSTRCLEAN_EXTRACT");
      TranslationUnit parsed =
          FrontEnd.forInstrumented(new CompilerOptions(given.compiler(), flags))
              .read(folder.resolve(file.name()));
      unit = memo.remembers() ? memo.put(treeKey, withoutText(parsed)) : parsed;
      return new Outline(Linkage.of(file.origin().file().toString(), parsed), file.checksBefore());
    }

    synchronized TranslationUnit unit() {
      if (unit == null) {
        int distance = file.checksBefore() - outline.checksBefore;
        UnaryOperator<Object> move = node -> distance == 0 ? node : moved(node, distance);
        unit = memo.find(treeKey, TranslationUnit.class, move).orElseThrow();
      }
      return unit;
    }

    /**
     * Nothing of the temporary folder's name stays, so that the same input gives the same bytes.
     */
    private TranslationUnit withoutText(TranslationUnit parsed) {
      LineMap lines = parsed.source().lines();
      List<LineMap.Stretch> stretches =
          lines.stretches().stream()
              .map(
                  stretch ->
                      stretch.line().file().startsWith(folder.toString())
                          ? new LineMap.Stretch(
                              new Position(file.name(), 1, 1), stretch.inSystemHeader())
                          : stretch)
              .toList();
      return new TranslationUnit(
          file.name(),
          parsed.declarations(),
          parsed.functions(),
          parsed.target(),
          new LineMap(lines.starts(), stretches));
    }
  }

  /** The node, but with its id moved if it is a check. */
  private static Object moved(Object node, int distance) {
    if (!(node instanceof Expr.Call call)
        || call.directCallee().filter(name -> name.name().equals("__strclean_check")).isEmpty()) {
      return node;
    }
    List<Expr> arguments = new ArrayList<>(call.arguments());
    Expr id = arguments.get(0);
    BigInteger value = Constants.evaluate(id).orElseThrow().add(BigInteger.valueOf(distance));
    arguments.set(0, new Expr.Constant(value, (Type.Int) id.type(), id.span()));
    return new Expr.Call(call.callee(), arguments, call.type(), call.span());
  }
}
