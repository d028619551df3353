package strclean.cli;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a workspace, whose path needs quoting wherever it goes. */
abstract class InWorkspace {
  /** An integer program whose first check holds and whose second fails in the last round. */
  static final String LOOP =
      """
      int n = ?;
      assume(n <= 10);
      for (i = 0; i <= n; i++) {
        assert(i >= 0);
        assert(2 * i < 20);
      }
      """;

  Workspace work;

  @BeforeEach
  void createWorkspace(@TempDir Path folder) {
    work = new Workspace(folder.resolve("a \"b|) $c;"));
  }
}
