package strclean.pipeline;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import strclean.extract.Extractor;
import strclean.memo.Memo;
import strclean.parallel.Workers;

/**
 * What the stages of one command share.
 *
 * @param progress is told what is being done, from any thread
 * @param largestObject the size that no object is assumed to exceed
 * @param largestWhole the number of expressions from which a program is extracted in pieces
 */
public record Job(Memo memo, Consumer<String> progress, long largestObject, long largestWhole) {
  public static final Job PLAIN = new Job(Memo.NONE, text -> {}, Extractor.LARGEST_OBJECT);

  public Job(Memo memo, Consumer<String> progress, long largestObject) {
    this(memo, progress, largestObject, Extractor.LARGEST_WHOLE);
  }

  /** The work's result for each item, on all cores, shown as in "reading file 3 of 50". */
  <T, R> List<R> map(String doing, List<T> items, Function<T, R> work) {
    AtomicInteger begun = new AtomicInteger();
    return Workers.map(
        items,
        Workers.cores(),
        item -> {
          progress.accept(doing + " " + begun.incrementAndGet() + " of " + items.size());
          return work.apply(item);
        });
  }
}
