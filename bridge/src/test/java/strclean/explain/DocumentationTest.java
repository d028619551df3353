package strclean.explain;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import strclean.cli.Invocation;

/** Runs the commands and the code that the manual shows. */
class DocumentationTest {
  private static List<String> blocks(String page, String language) throws IOException {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(Files.readString(Path.of("../docs", page)))
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  @Test
  void commandsPrintWhatThePageShows() throws IOException {
    List<String> sessions = blocks("explain.md", "console");
    assertThat(sessions).isNotEmpty();
    for (String session : sessions) {
      String command = session.lines().findFirst().orElseThrow();
      String words = command.replace("$ strclean ", "").replace("testdata/", "../testdata/");
      String out =
          Invocation.of((Object[]) words.split(" ", -1)).out().replace("../testdata/", "testdata/");
      assertThat(out.lines())
          .as(command)
          .containsSubsequence(
              session.lines().skip(1).filter(line -> !line.equals("...")).toList());
    }
  }

  @Test
  void theLibraryExamplesCompileAndGiveWhatThePageShows(@TempDir Path folder)
      throws IOException, ReflectiveOperationException {
    List<String> arguments =
        new ArrayList<>(List.of("-proc:none", "-cp", System.getProperty("java.class.path")));
    for (String code : blocks("new-domain.md", "java")) {
      String name = code.replaceAll("(?s).*?public final class (\\w+).*", "$1");
      arguments.add(Files.writeString(folder.resolve(name + ".java"), code).toString());
    }
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, arguments.toArray(String[]::new)))
        .isZero();
    List<String> printed = new ArrayList<>();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      for (String example : List.of("Sets", "Proof")) {
        Method run = loader.loadClass(example).getMethod("run");
        printed.add(run.invoke(null) + "\n");
      }
    }
    assertThat(printed).isEqualTo(blocks("new-domain.md", "text"));
  }
}
