package strclean.explain;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import strclean.report.Style;

/** Rows of text in aligned columns. */
final class Table {
  /** A longer cell pushes the rest of its row aside rather than widen its whole column. */
  private static final int WIDEST = 64;

  private final List<List<String>> rows = new ArrayList<>();

  void add(String... cells) {
    rows.add(Stream.of(cells).map(cell -> Style.plain(cell.replace("\t", "    "))).toList());
  }

  List<String> lines() {
    Map<Integer, Integer> widths = new HashMap<>();
    for (List<String> row : rows) {
      for (int i = 0; i < row.size() - 1; i++) {
        widths.merge(i, Math.min(WIDEST, row.get(i).length()), Math::max);
      }
    }
    return rows.stream().map(row -> line(row, widths)).toList();
  }

  private static String line(List<String> row, Map<Integer, Integer> widths) {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < row.size(); i++) {
      int width = widths.getOrDefault(i, 0);
      String cell = row.get(i);
      line.append(cell).append(" ".repeat(width == 0 ? 0 : Math.max(0, width - cell.length()) + 2));
    }
    return line.toString().stripTrailing();
  }
}
