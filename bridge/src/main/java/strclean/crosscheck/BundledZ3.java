package strclean.crosscheck;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.stream.Collectors;
import strclean.files.Disk;
import strclean.files.Scratch;
import strclean.process.Child;
import strclean.process.Command;
import strclean.source.InputException;

/**
 * Keeps a {@link Z3Server} for each thread that asks, since loading Z3 takes longer than most
 * queries.
 */
final class BundledZ3 extends Z3 {
  private static final Duration START_LIMIT = Duration.ofMinutes(2);

  /** How long after its own time limit Z3 is killed. */
  private static final Duration GRACE = Duration.ofSeconds(1);

  private final Deque<Server> idle = new ConcurrentLinkedDeque<>();

  @Override
  Reply run(String script, Limits limits) {
    Server server = Optional.ofNullable(idle.poll()).orElseGet(Server::new);
    Reply reply = server.ask(script, limits);
    if (server.isUsable && !reply.text().contains("memory")) {
      idle.push(server);
    } else {
      server.close();
    }
    return reply;
  }

  @Override
  public void close() {
    idle.forEach(Server::close);
  }

  private static final class Server {
    private final Scratch scratch = new Scratch();
    private final Child child =
        Child.start(Command.of(command(scratch.folder())).in(scratch.folder()));
    private int queries;
    private boolean isUsable = true;

    private static List<String> command(Path folder) {
      String classPath =
          Arrays.stream(System.getProperty("java.class.path").split(":", -1))
              .map(entry -> Path.of(entry).toAbsolutePath().toString())
              .collect(Collectors.joining(":"));
      return List.of(
          "sh",
          "-c",
          "ulimit -c 0; exec \"$@\" > log 2>&1",
          "sh",
          Path.of(System.getProperty("java.home"), "bin", "java").toString(),
          "-XX:+UseSerialGC",
          "-XX:TieredStopAtLevel=1",
          "-XX:-UsePerfData",
          "-Djava.io.tmpdir=" + folder,
          "-cp",
          classPath,
          Z3Server.class.getName());
    }

    Reply ask(String script, Limits limits) {
      isUsable = false;
      Path ready = scratch.folder().resolve(Z3Server.READY);
      if (!child.await(START_LIMIT, () -> Files.exists(ready)) || !Files.exists(ready)) {
        String log = Disk.readText(scratch.folder().resolve("log")).lines().findFirst().orElse("");
        throw new InputException(
            "the bundled Z3 does not start here (" + log + "); install z3 and pass --z3 z3");
      }
      Path answer = scratch.folder().resolve(Z3Server.ANSWER + ++queries);
      Disk.write(scratch.folder().resolve(Z3Server.QUERY), script.getBytes(StandardCharsets.UTF_8));
      long start = System.nanoTime();
      child.send(queries + " " + limits.time().toMillis() + " " + limits.megabytes());
      if (!child.await(limits.time().plus(GRACE), () -> Files.exists(answer))) {
        return Reply.TIMED_OUT;
      }
      if (!Files.exists(answer)) {
        return new Reply("", "crashed or ran out of memory");
      }
      isUsable = true;
      Reply reply = new Reply(Disk.readText(answer), "");
      boolean late = System.nanoTime() - start >= limits.time().toNanos();
      return late && !reply.says("sat") && !reply.says("unsat") ? Reply.TIMED_OUT : reply;
    }

    void close() {
      child.close();
      scratch.close();
    }
  }
}
