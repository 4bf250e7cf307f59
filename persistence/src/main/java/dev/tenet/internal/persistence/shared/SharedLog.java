package dev.tenet.internal.persistence.shared;

import dev.tenet.internal.persistence.Archive;
import dev.tenet.internal.persistence.ChangeSet;
import dev.tenet.internal.persistence.Contents;
import dev.tenet.internal.persistence.RecordSink;
import dev.tenet.internal.persistence.Roster;
import dev.tenet.internal.persistence.SharedStore;
import dev.tenet.internal.persistence.Standing;
import dev.tenet.internal.persistence.Storage;
import dev.tenet.internal.persistence.Terms;
import dev.tenet.internal.persistence.base.Bell;
import dev.tenet.internal.persistence.base.Entries;
import dev.tenet.internal.persistence.base.StoreException;
import dev.tenet.internal.persistence.base.StoreSettings;
import dev.tenet.internal.persistence.base.Wait;
import dev.tenet.internal.persistence.log.DurabilityFutures;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One instance's store on a shared log: opens, connects and closes its parts. */
final class SharedLog implements SharedStore {
  private static final Logger LOG = LoggerFactory.getLogger(SharedLog.class);
  private static final Duration PATIENCE_TO_LEAVE = Duration.ofSeconds(2);

  private final Contact contact;
  private final StoreSettings settings;
  private final Sender sender;
  private final DurabilityFutures futures;
  private final Janitor janitor;
  private final Steward steward;
  private final Pulse pulse;
  private final Line loading;
  private final AtomicBoolean closed = new AtomicBoolean();
  private volatile boolean following;
  private volatile boolean leavesWork;

  SharedLog(Server server, Terms terms, StoreSettings settings) throws IOException {
    this.settings = settings;
    Bell bell = new Bell();
    contact = new Contact(server, terms);
    sender = new Sender(contact, this::sent);
    futures = new DurabilityFutures(sender);
    janitor = new Janitor(contact, settings);
    steward = new Steward(contact, sender, bell, janitor);
    pulse = new Pulse(contact, sender, steward::signal);
    loading = new Line(server, Server.Purpose.TURNS, terms.patience());
    pulse.start();
    sender.start();
  }

  private void sent() {
    steward.waiters().sent();
  }

  @Override
  public void load(RecordSink sink) {
    Wait patience = new Wait(contact.terms.patience());
    while (true) {
      try (loading) {
        loading.run(link -> load(link, sink));
        return;
      } catch (IOException e) {
        // An instance that has been serving keeps trying, as it does for all else.
        if (loading.isCut() || (!following && patience.isOver())) {
          throw cannot("load", e);
        }
        contact.lost(e);
        loading.pause();
      }
    }
  }

  private void load(Link link, RecordSink sink) throws IOException {
    link.freeze();
    StoredContents contents = new StoredContents(contact.server, link);
    contents.forEach(
        (entries, at) -> sink.accept(Entries.key(entries, at), Entries.value(entries, at)));
    sender.moveTo(contents.position());
  }

  private StoreException cannot(String verb, IOException cause) {
    return new StoreException("Cannot " + verb + " " + contact.server + ": " + cause.getMessage());
  }

  @Override
  public void follow(Copy copy) {
    following = true;
    steward.start(copy);
  }

  @Override
  public Turn acquire() {
    return steward.waiters().acquire();
  }

  @Override
  public void catchUp() {
    steward.waiters().catchUp();
  }

  @Override
  public long append(ChangeSet changes) {
    return sender.append(changes);
  }

  @Override
  public long lastSequence() {
    contact.checkSound();
    return sender.lastSequence();
  }

  @Override
  public long commitCount() {
    return sender.commitCount();
  }

  @Override
  public void awaitDurable(long sequence) {
    sender.awaitDurable(sequence);
  }

  @Override
  public CompletableFuture<Void> whenDurable(long sequence, Runnable first) {
    return futures.whenDurable(sequence, first);
  }

  @Override
  public boolean isDurable(long sequence) {
    return sender.isDurable(sequence);
  }

  @Override
  public boolean isLost(long sequence) {
    return sender.isLost(sequence);
  }

  @Override
  public Roster roster() {
    return steward.roster();
  }

  @Override
  public long life() {
    return contact.life();
  }

  @Override
  public Standing standing() {
    Head head = steward.seen();
    long commits =
        Math.max(sender.position().commits(), head == null ? 0 : head.position().commits());
    long lag = commits - sender.position().commits();
    boolean holds = steward.waiters().tenure() != null && contact.life() != 0;
    return new Standing(
        contact.name,
        holds,
        head == null ? 0 : head.epoch(),
        steward.turns(),
        steward.reloads(),
        lag,
        steward.waiters().age(),
        pulse.standby(),
        contact.life() == 0
            ? contact.whyOutOfReach()
            : sender.isStuckFor(contact.terms.lease()) ? sender.whyStuck() : null,
        head == null
            ? List.of()
            : head.members().stream()
                .filter(Head.Member::alive)
                .map(
                    member ->
                        peer(
                            member,
                            head,
                            member.id() == contact.self ? lag : commits - member.commits()))
                .sorted(Comparator.comparing(Standing.Peer::name))
                .toList());
  }

  private static Standing.Peer peer(Head.Member member, Head head, long lag) {
    return new Standing.Peer(
        member.name(),
        member.id() == head.holder(),
        member.id() == head.holder() ? 0 : Math.max(0, lag));
  }

  @Override
  public void checkpoint() {
    awaitDurable(lastSequence());
    janitor.fold(false);
  }

  @Override
  public void compact() {
    awaitDurable(lastSequence());
    janitor.fold(true);
  }

  /** The server remembers what is owed, and every instance that can write sees to it. */
  @Override
  public void resumeCompaction() {}

  @Override
  public void verify() {
    read(
        contents -> {
          try {
            contents.forEach((entries, at) -> {});
          } catch (IOException e) {
            throw cannot("read", e);
          }
        });
  }

  @Override
  public void read(Consumer<Contents> use) {
    try (Link link = contact.server.connect(Server.Purpose.TURNS, contact.terms.patience())) {
      link.freeze();
      use.accept(new StoredContents(contact.server, link));
    } catch (IOException e) {
      throw cannot("read", e);
    }
  }

  @Override
  public void backup(Path target) {
    read(Storage.inDirectory(target, settings)::restore);
  }

  @Override
  public void backup(OutputStream archive) {
    read(contents -> Archive.write(contents, contact.server.toString(), archive, settings));
  }

  @Override
  public void retire(boolean withWorkInHand) {
    leavesWork |= withWorkInHand;
    steward.waiters().retire();
    loading.cut();
  }

  @Override
  public void close() {
    if (!closed.compareAndSet(false, true)) {
      return;
    }
    retire(contact.failure() != null);
    try {
      if (contact.failure() == null && !sender.isIdle()) {
        sender.awaitDurable(sender.lastSequence());
      }
      // Still as a member, which hands the turn over when asked, and whose snapshot nobody voids.
      if (contact.failure() == null && contact.life() != 0 && sender.hasErased()) {
        janitor.foldIfErased();
      }
    } finally {
      steward.stop();
      pulse.stop();
      janitor.stop(leave() && steward.roster().isAlone());
      sender.stop();
      futures.close();
    }
  }

  /** If this fails, the lease runs out in its time. */
  private boolean leave() {
    if (!contact.terms.writes()) {
      return false;
    }
    try (Link link = contact.server.connect(Server.Purpose.TURNS, PATIENCE_TO_LEAVE)) {
      link.leave(contact.self, leavesWork);
      return true;
    } catch (IOException e) {
      LOG.warn(
          "This instance could not tell {} that it has left: {}", contact.server, e.getMessage());
      return false;
    }
  }
}
