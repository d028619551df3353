package strclean.pipeline;

import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import strclean.c.Constants;
import strclean.c.Expr;
import strclean.c.LineMap;
import strclean.c.TranslationUnit;
import strclean.c.Type;
import strclean.extract.Extractor;
import strclean.extract.lower.Section;
import strclean.frontend.CompilerOptions;
import strclean.frontend.FrontEnd;
import strclean.integer.IntProgram;
import strclean.link.Linkage;
import strclean.link.Programs;
import strclean.link.Renumbering;
import strclean.link.Union;
import strclean.memo.Memo;
import strclean.models.Library;
import strclean.parallel.Workers;
import strclean.source.Position;

/** Stage 2: sorts the instrumented files into programs, and extracts each on its own. */
final class Extraction {
  /** What is known of a file without its tree, and where its ids were when that was parsed. */
  private record Outline(Linkage linkage, int checksBefore) {}

  /** A section's programs, and where the ids of each file were when they were extracted. */
  private record Extracted(List<IntProgram> programs, List<Integer> checksBefore) {}

  /** The keys of a program's sections. */
  private record Contents(List<String> keys) {}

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
    List<List<List<IntProgram>>> extracted =
        job.map(
            "extracting program",
            programs.all(),
            indexes -> sections(indexes.stream().map(members::get).toList()));
    Union union = new Union();
    for (int program = 0; program < extracted.size(); program++) {
      add(extracted.get(program), extracted.size() > 1 ? "p" + (program + 1) : "", union);
    }
    union.assume(programs.assumptions());
    return union.program();
  }

  /** A piece's label has the number of its file, and its own number there. */
  private static void add(List<List<IntProgram>> sections, String label, Union union) {
    for (int file = 0; file < sections.size(); file++) {
      List<IntProgram> pieces = sections.get(file);
      boolean isWhole = sections.size() == 1 && pieces.size() == 1;
      for (int piece = 0; piece < pieces.size(); piece++) {
        union.add(isWhole ? label : label + "f" + (file + 1) + "n" + piece, pieces.get(piece));
      }
    }
  }

  /** The integer programs that cover the program of these files, section by section. */
  private List<List<IntProgram>> sections(List<Member> members) {
    List<Integer> now = members.stream().map(member -> member.file.checksBefore()).toList();
    List<String> files =
        new ArrayList<>(members.stream().map(member -> member.file.key()).toList());
    boolean hasUnread = Files.exists(folder.resolve(Pipeline.UNREAD));
    if (hasUnread) {
      files.add(Pipeline.UNREAD);
    }
    String key = memo.key("program", files, job.largestObject(), job.largestWhole());
    Optional<Contents> known = memo.find(key, Contents.class);
    if (known.isPresent()) {
      return Workers.map(
          known.get().keys,
          Workers.cores(),
          each -> renumbered(memo.find(each, Extracted.class).orElseThrow(), now));
    }
    List<Section<IntProgram>> sections =
        Extractor.sections(
            units(members, hasUnread), library, job.largestObject(), job.largestWhole());
    Function<Section<IntProgram>, String> keyOf =
        section ->
            memo.key(
                "section",
                section.files(),
                section.files().stream().map(files::get).toList(),
                section.facts(),
                hasUnread,
                job.largestObject());
    memo.put(key, new Contents(sections.stream().map(keyOf).toList()));
    return Workers.map(
        sections, Workers.cores(), section -> extract(section, keyOf.apply(section), now));
  }

  private List<TranslationUnit> units(List<Member> members, boolean hasUnread) {
    List<TranslationUnit> units =
        new ArrayList<>(Workers.map(members, Workers.cores(), Member::unit));
    if (hasUnread) {
      CompilerOptions options = members.get(0).file.origin().options();
      units.add(FrontEnd.forInstrumented(options).read(folder.resolve(Pipeline.UNREAD)));
    }
    return units;
  }

  private List<IntProgram> extract(Section<IntProgram> section, String key, List<Integer> now) {
    Optional<Extracted> known = memo.find(key, Extracted.class);
    if (known.isPresent()) {
      return renumbered(known.get(), now);
    }
    List<IntProgram> programs = Workers.map(section.programs(), Workers.cores(), Supplier::get);
    return memo.putMeanwhile(key, new Extracted(programs, now)).programs;
  }

  private static List<IntProgram> renumbered(Extracted extracted, List<Integer> now) {
    if (extracted.checksBefore.equals(now)) {
      return extracted.programs;
    }
    // Of files whose ids begin at the same place, only the last has any.
    NavigableMap<Integer, Integer> distances = new TreeMap<>();
    for (int file = 0; file < now.size(); file++) {
      int then = extracted.checksBefore.get(file);
      distances.put(then, now.get(file) - then);
    }
    Renumbering renumbering =
        new Renumbering(id -> id + Objects.requireNonNull(distances.lowerEntry(id)).getValue());
    return extracted.programs.stream().map(renumbering::of).toList();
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
