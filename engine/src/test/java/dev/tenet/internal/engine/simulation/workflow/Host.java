package dev.tenet.internal.engine.simulation.workflow;

import dev.tenet.Commit;
import dev.tenet.Kie;
import dev.tenet.ManualClock;
import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongUnaryOperator;

/**
 * The application around the engine: its clock, functions and listener, each of which can throw.
 */
final class Host extends Clock implements ManualClock {
  /** Every commit that the listener has been told of and nobody has taken. */
  private final List<Commit> heard = new ArrayList<>();

  /** The key of each object whose id the engine has shown, even if it was never committed. */
  final Map<Long, Long> keysById = new HashMap<>();

  /** Faults seen inside a callback, where an error of ours might be caught. */
  final List<String> complaints = new ArrayList<>();

  volatile Instant now;
  boolean inCallback;

  /** Thrown once by the next function that a transaction calls, and then null. */
  Throwable ofFunction;

  /** Thrown once by the clock, and then null. */
  Throwable ofClock;

  /** Thrown to every separate action, and by the listener, for as long as they are set. */
  Throwable ofRemote;

  volatile Throwable ofListener;

  /** Holds up the next call of the listener, unless that is on the writer's own thread. */
  final AtomicReference<CompletableFuture<?>> holdUp = new AtomicReference<>();

  private final Thread writer = Thread.currentThread();

  Tenet.Builder builder(Schema schema, boolean hasDrl) {
    Kie kie = Kie.settings();
    LongUnaryOperator probe = value -> trip(true, value);
    LongUnaryOperator remote =
        value -> {
          Throwables.raiseIfAny(inCallback ? null : ofRemote);
          return value;
        };
    return Tenet.builder(schema)
        .kie(hasDrl ? kie.global("probe", probe).global("remote", remote) : kie)
        .clock(this)
        .function("probe", arguments -> probe.applyAsLong((Long) arguments.get(0)))
        // An exception would be kept as the derived value, as a pure function would throw it again.
        .function(
            "twice",
            arguments ->
                trip(
                    ofFunction instanceof Error && !(ofFunction instanceof StackOverflowError),
                    2 * (Long) arguments.get(0)))
        .function("remote", arguments -> remote.applyAsLong((Long) arguments.get(0)))
        .onCommit(this::hear);
  }

  /** Says whether a function has thrown what it was given, and takes that back if not. */
  boolean hasThrown(Throwable given) {
    boolean thrown = given != null && ofFunction == null;
    ofFunction = null;
    return thrown;
  }

  private long trip(boolean may, long result) {
    Throwable thrown = may ? ofFunction : null;
    ofFunction = may ? null : ofFunction;
    Throwables.raiseIfAny(thrown);
    return result;
  }

  private void hear(Commit commit) {
    CompletableFuture<?> until = holdUp.getAndSet(null);
    if (until != null && !writer.equals(Thread.currentThread())) {
      until.join();
    }
    synchronized (heard) {
      heard.add(commit);
    }
    Throwables.raiseIfAny(ofListener);
  }

  List<Commit> takeHeard() {
    synchronized (heard) {
      List<Commit> commits = List.copyOf(heard);
      heard.clear();
      return commits;
    }
  }

  void shown(long id, long n) {
    Long earlier = keysById.put(id, n);
    if (earlier != null) {
      complaints.add("the id " + id + " of object " + earlier + " is given to object " + n);
    }
  }

  @Override
  public Instant instant() {
    Throwable thrown = ofClock;
    ofClock = null;
    Throwables.raiseIfAny(thrown);
    return now;
  }

  @Override
  public ZoneId getZone() {
    return ZoneOffset.UTC;
  }

  @Override
  public Clock withZone(ZoneId zone) {
    return this;
  }

  @Override
  public void attach(Session opened) {}

  @Override
  public void detach(Session closed) {}
}
