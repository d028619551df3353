package strclean.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import strclean.files.Disk;
import strclean.process.Command;
import strclean.testing.Tools;

class ReportTest extends InWorkspace {
  private static final String MARKUP =
      "</script><img src=x onerror=\"document.title=1\"><!-- /*data*/";
  private static final String PROGRAM =
      "#include <string.h>\nstatic void copy(char *to) {\n  strcpy(to, \"hello world\"); // "
          + MARKUP
          + "\n}\nint main(void) {\n  char name[10];\n  name[0] = 0;\n  copy(name);\n  return 0;\n}\n";

  @Test
  void sarifFitsTheOfficialSchema() {
    work.run("check", work.write("prog.c", PROGRAM));
    assertThat(work.run("report", "--format", "sarif").status()).isZero();
    String sarif = work.read("out/report.sarif");
    String schema =
        new String(
            Disk.resource(ReportTest.class, "/schema/sarif-schema-2.1.0.json"),
            StandardCharsets.UTF_8);
    assertThat(Tools.schemaViolations(schema, sarif)).isEmpty();
    assertThat(Tools.schemaViolations(schema, sarif.replace("\"error\"", "\"bad\""))).isNotEmpty();
    assertThat(sarif)
        .contains(
            "\"ruleId\": \"capacity\"",
            "\"codeFlows\"",
            "\"startLine\": 8",
            "a%20%22b",
            "partialFingerprints");
  }

  /** Runs the script in the page, and gives what it passes to {@code say}, one call a line. */
  private List<String> drive(String fragment, String script) {
    assertThat(work.run("report").status()).isZero();
    String driver =
        """
        <script>
        const said = document.body.appendChild(document.createElement("pre"));
        const say = (text) => said.append(`SAID ${text}\\n`);
        const textOf = (selector) => [...document.querySelectorAll(selector)].map((node) => node.textContent).join(" ");
        const press = (id, key) => byId(id).dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
        const filter = (id, value) => { byId(id).value = value; byId(id).dispatchEvent(new Event("change")); };
        """;
    Path page =
        work.write("driven.html", work.read("out/report.html") + driver + script + "</script>");
    String dom =
        Command.of(
                "chromium",
                "--headless",
                "--no-sandbox",
                "--disable-gpu",
                "--disable-background-networking",
                "--disable-component-update",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--window-size=1400,900",
                "--user-data-dir=" + work.root().resolve("profile"),
                "--dump-dom",
                page.toUri() + fragment)
            .withTimeout(Duration.ofMinutes(3))
            .run()
            .out();
    return Pattern.compile("(?m)(?:^|<pre>)SAID (.*)")
        .matcher(dom)
        .results()
        .map(
            match -> match.group(1).replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&"))
        .toList();
  }

  @Test
  void thePageLightsACheckUpInAllThreePanes() {
    Tools.assumeInstalled("chromium");
    work.run("check", work.write("prog.c", PROGRAM));
    List<String> said =
        drive(
            "",
            """
        for (const part of ["#source .lit", "#instrumented .chosen", "#integer .chosen", "#details"]) say(textOf(part));
        say(document.images.length + document.title);
        document.querySelector('#source [data-index="6"]').click();
        say(textOf("#instrumented .lit"));
        filter("verdict", "error");
        say(textOf("#count"));
        byId("theme").click();
        say(getComputedStyle(document.body).backgroundColor);
        """);
    assertThat(said).hasSize(8);
    assertThat(said.get(0)).contains(MARKUP);
    assertThat(said.get(1)).contains("toAlloc");
    assertThat(said.get(2)).contains("CHECK(", "capacity");
    assertThat(said.get(3)).contains("solver", "error", "prog.c:8");
    assertThat(said.get(4)).isEqualTo("0strclean report");
    assertThat(said.get(5)).contains("name[0] = 0;");
    assertThat(said.get(6)).startsWith("1 of ");
    assertThat(said.get(7)).isEqualTo("rgb(20, 23, 28)");
  }

  @Test
  void aLargePageFollowsLinksAndKeysAndDrawsOnlyWhatIsInSight() {
    Tools.assumeInstalled("chromium");
    work.solve("int n = ?; assume(n >= 3 && n <= 7);\n" + "assert(n < 9);\n".repeat(3000));
    List<String> said =
        drive(
            "#check-2500",
            """
        say(textOf("#title") + " " + textOf("#source .chosen"));
        say(textOf("#details"));
        press("checks", "j");
        say(location.hash);
        press("checks", "End");
        say(location.hash);
        say(document.querySelectorAll(".row").length < 300);
        """);
    assertThat(said).hasSize(5).endsWith("#check-2501", "#check-3000", "true");
    assertThat(said.get(0)).isEqualTo("Check 2500: assert in main 2501assert(n < 9);");
    assertThat(said.get(1)).contains("n in [3, 7]");
  }
}
