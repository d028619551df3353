package strclean.extract.lower;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Work that gives the same programs for as long as some files and facts stay the same.
 *
 * @param files the places of those files among the units
 * @param facts what else it depends on, as text that is only to be compared
 */
public record Section<T>(List<Integer> files, String facts, List<Supplier<T>> programs) {
  public <R> Section<R> then(Function<T, R> next) {
    return new Section<>(
        files,
        facts,
        programs.stream().<Supplier<R>>map(work -> () -> next.apply(work.get())).toList());
  }
}
