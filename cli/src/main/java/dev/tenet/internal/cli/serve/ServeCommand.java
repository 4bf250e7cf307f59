package dev.tenet.internal.cli.serve;

import static java.util.Objects.requireNonNull;

import dev.tenet.Partitions;
import dev.tenet.Session;
import dev.tenet.Tenet;
import dev.tenet.console.WebConsole;
import dev.tenet.internal.cli.command.DatabaseOption;
import dev.tenet.internal.cli.command.Exit;
import dev.tenet.internal.cli.command.RepeatsOption;
import dev.tenet.internal.cli.command.Subcommand;
import dev.tenet.internal.cli.command.Target;
import dev.tenet.internal.cli.command.Terminal;
import dev.tenet.internal.cli.command.Trouble;
import dev.tenet.internal.cli.command.UserOption;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "serve",
    description = "Keep timers running, with an HTTP API and a web console.",
    footer = {
      "",
      "The token is TENET_TOKEN, or else a random one that is printed.",
      "TENET_READ_ONLY_TOKEN adds one that can only read.",
      "TENET_WORKER_TOKEN adds one that can only take and answer tasks.",
      "TENET_OPERATOR_TOKEN adds one that can only back up and compact.",
      "",
      "Example: tenet serve --db data --port 8080"
    })
public final class ServeCommand implements Subcommand {
  private static final Duration BETWEEN_CHECKS = Duration.ofSeconds(1);

  private final Terminal terminal;

  @Option(names = "--db", paramLabel = "DB", description = DatabaseOption.DESCRIPTION)
  @Nullable Target target;

  @Option(
      names = "--demo",
      description = "Serve a sample shop in memory, with a clock that the page can move.")
  boolean demo;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The default is 8080; 0 takes any free port.")
  int port = 8080;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "Where to listen; the default is 127.0.0.1. ")
  @Nullable String host;

  @Option(
      names = "--allow-host",
      paramLabel = "NAME",
      description = "Another name by which clients reach it, as behind a proxy.")
  List<String> hostNames = new ArrayList<>();

  @Option(
      names = "--tls-cert",
      paramLabel = "FILE",
      description = "Serve HTTPS with this certificate and its issuers, in PEM form.")
  @Nullable Path certificate;

  @Option(
      names = "--tls-key",
      paramLabel = "FILE",
      description = "The certificate's private key, in PEM form.")
  @Nullable Path key;

  @Option(
      names = "--interleave-due-work",
      description = "Let requests in between the pieces of overdue work.")
  boolean interleaveDueWork;

  @Mixin final UserOption user = new UserOption();

  @Option(
      names = "--max-steps",
      paramLabel = "N",
      description = "The most work in one request; the default is 20 million steps.")
  @Nullable Long maxSteps;

  @Option(
      names = "--max-body-bytes",
      paramLabel = "N",
      description = "The largest request; the default is 1 MiB.")
  @Nullable Integer maxBodyBytes;

  @Option(
      names = "--reject-reused-keys",
      description = "Answer 422 when an Idempotency-Key comes again with another request.")
  boolean rejectReusedKeys;

  @Mixin final RepeatsOption repeats = new RepeatsOption();

  @Mixin final ClusterOptions cluster = new ClusterOptions();

  public ServeCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public int run() {
    if (demo == (target != null)) {
      throw Trouble.badInput("serve needs either --db DIR or --demo");
    }
    if ((certificate == null) != (key == null)) {
      throw Trouble.badInput("--tls-cert and --tls-key go together");
    }
    Demo sample = demo ? new Demo(terminal.clock().instant()) : null;
    String operatorToken = variable("TENET_OPERATOR_TOKEN").orElseGet(OperatorKey::randomToken);
    try (StopSignal stop = new StopSignal()) {
      if (target != null && target.kafka() != null) {
        serveNode(stop, operatorToken);
      } else {
        serveSession(stop, sample, operatorToken);
      }
      terminal.err().println("Stopped.");
      stop.succeeded();
    }
    return Exit.DONE;
  }

  private void serveSession(StopSignal stop, @Nullable Demo sample, String operatorToken) {
    try (Session session =
            sample != null ? sample.open(repeats) : DatabaseOption.openWithHandlers(stored());
        WebConsole console = start(WebConsole.builder(session), sample, operatorToken);
        ServerNote note =
            new ServerNote(target == null ? null : target.place().directory().orElse(null))) {
      note.write(console.address(), operatorToken, certificate);
      announce(console);
      do {
        check(session);
      } while (!stop.await(BETWEEN_CHECKS));
    }
  }

  private void serveNode(StopSignal stop, String operatorToken) {
    try (Partitions node = join();
        WebConsole console = start(WebConsole.builder(node), null, operatorToken)) {
      announce(console);
      while (!stop.await(BETWEEN_CHECKS)) {
        cluster.report(node.status(), terminal);
      }
    }
  }

  private Partitions join() {
    try {
      return stored().openPartitions();
    } catch (IllegalStateException unfit) {
      throw Trouble.badInput("a setup on --classpath does not fit: " + unfit.getMessage());
    }
  }

  /** Throws once a failure has closed the session. A server that is out of reach is none. */
  private void check(Session session) {
    session
        .cluster()
        .ifPresentOrElse(
            standing -> {
              session.checkOpen();
              cluster.report(standing, terminal);
            },
            session::nextDue);
  }

  private Tenet.Builder stored() {
    Tenet.Builder builder =
        new DatabaseOption(terminal, requireNonNull(target).place())
            .with(repeats)
            .withHandlers()
            .toWrite();
    cluster.on(builder);
    return interleaveDueWork ? builder.interleaveDueWork() : builder;
  }

  private WebConsole start(
      WebConsole.Builder builder, @Nullable Demo sample, String operatorToken) {
    try {
      hostNames.forEach(builder::allowHost);
      Optional.ofNullable(host).ifPresent(builder::host);
      user.name().ifPresent(builder::user);
      Optional.ofNullable(maxSteps).ifPresent(builder::maxSteps);
      Optional.ofNullable(maxBodyBytes).ifPresent(builder::maxBodyBytes);
      Optional.ofNullable(sample).ifPresent(each -> builder.movableClock(each::advance));
      variable("TENET_TOKEN").ifPresent(builder::token);
      variable("TENET_READ_ONLY_TOKEN").ifPresent(builder::readOnlyToken);
      variable("TENET_WORKER_TOKEN").ifPresent(builder::workerToken);
      builder.operatorToken(operatorToken);
      if (certificate != null && key != null) {
        builder.tls(certificate, key);
      }
      return (rejectReusedKeys ? builder.rejectReusedKeys() : builder).port(port).start();
    } catch (IllegalArgumentException e) {
      throw Trouble.badInput(String.valueOf(e.getMessage()));
    } catch (UncheckedIOException e) {
      throw Trouble.badInput(e.getMessage() + "; choose another --port or --host");
    }
  }

  private void announce(WebConsole console) {
    terminal.out().println("Listening on " + console.address());
    if (variable("TENET_TOKEN").isEmpty()) {
      terminal.out().println("Token: " + console.token());
      terminal.out().println("Console: " + console.address() + "/#token=" + console.token());
    }
    terminal.flush();
  }

  private static Optional<String> variable(String name) {
    return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isEmpty());
  }
}
