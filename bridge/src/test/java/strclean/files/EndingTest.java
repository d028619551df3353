package strclean.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import strclean.process.Child;
import strclean.process.Command;
import strclean.process.Outcome;
import strclean.source.InputException;

/** The hooks that tidy up at the end of the process print nothing, whatever they interrupt. */
class EndingTest {
  /** Ends while its threads start children in folders that are gone. */
  static final class FailingLaunches {
    private static final int THREADS = 8;

    public static void main(String[] arguments) throws InterruptedException {
      CountDownLatch failures = new CountDownLatch(4 * THREADS);
      for (int i = 0; i < THREADS; i++) {
        new Thread(() -> launchUntilTheEnd(failures)).start();
      }
      failures.await();
      System.exit(0);
    }

    private static void launchUntilTheEnd(CountDownLatch failures) {
      while (true) {
        try (Scratch scratch = new Scratch()) {
          Child.start(Command.of("true").in(scratch.folder().resolve("gone"))).close();
        } catch (InputException expected) {
          failures.countDown();
        } catch (IllegalStateException shuttingDown) {
          return;
        }
      }
    }
  }

  @Test
  void aLaunchThatFailsAtTheEndLeavesNoStackTrace(@TempDir Path temporary) {
    Outcome outcome =
        Command.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Djava.io.tmpdir=" + temporary,
                "-cp",
                System.getProperty("java.class.path"),
                FailingLaunches.class.getName())
            .withTimeout(Duration.ofMinutes(1))
            .run();
    assertThat(outcome.err()).isEmpty();
    assertThat(outcome.status()).isZero();
  }
}
