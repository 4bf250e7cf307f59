package dev.tenet.internal.engine.session;

import dev.tenet.TenetException;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.state.work.MessageRow;
import dev.tenet.internal.engine.state.work.Messages;
import dev.tenet.internal.persistence.ChangeSet;
import dev.tenet.internal.persistence.SharedStore;
import dev.tenet.internal.persistence.base.StoreException;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps a session's state in step with the commits of the other instances. It is a writer like any
 * other.
 */
record Following(
    Gate gate,
    StateLock lock,
    Lifetime lifetime,
    SharedStore store,
    Loader loader,
    Settings settings)
    implements SharedStore.Copy {
  private static final Logger LOG = LoggerFactory.getLogger(Following.class);

  @Override
  public void apply(List<ChangeSet> commits) {
    locked(
        () -> {
          if (!tryToApply(commits)) {
            load();
          }
        });
  }

  /** What is half applied cannot be undone, since it may be a change of schema. */
  private boolean tryToApply(List<ChangeSet> commits) {
    Committer committer = gate.committer();
    // Another instance has created the database first.
    if (committer.isBlank()) {
      return false;
    }
    try {
      OpenDatabase before = committer.current();
      committer.goOnWith(loader.follow(before, commits));
      if (before.db().equals(committer.db())) {
        noteMessages(commits);
      } else {
        gate.offerAllMessages();
      }
      return true;
    } catch (Loader.Outdated e) {
      throw e;
    } catch (Throwable e) {
      Logs.quietly(
          () ->
              LOG.warn(
                  "A commit of another instance could not be applied, so the database is loaded again",
                  e));
      return false;
    }
  }

  private void noteMessages(List<ChangeSet> commits) {
    if (settings.handlers().isEmpty()) {
      return;
    }
    Messages messages = gate.committer().work().messages();
    Set<Long> ids = new TreeSet<>();
    commits.forEach(
        commit ->
            commit.forEachKey(
                key -> {
                  if (Space.MESSAGE.has(key)) {
                    ids.add(Space.idOf(key));
                  }
                }));
    for (long id : ids) {
      MessageRow row = messages.get(id);
      if (row == null || row.aside()) {
        gate.delivery().withdraw(id);
      } else {
        gate.delivery().offer(row.toMessage(), 0);
      }
    }
  }

  @Override
  public void reload() {
    locked(this::load);
  }

  /** The old state goes first, since the heap need not have room for two. */
  private void load() {
    gate.committer().release();
    gate.committer().goOnWith(loader.load(store));
    settings.policy().instances().forget(store::isLost);
    gate.taskEnds().leaveAgain(store::isLost);
    gate.offerAllMessages();
    gate.waker().lookForOrphans();
  }

  @Override
  public void rosterChanged() {
    gate.waker().noteRoster();
  }

  @Override
  public void failed(StoreException cause) {
    Logs.quietly(() -> LOG.error("The session is closed. {}", cause.getMessage()));
    var unused = lifetime.fail(cause);
  }

  private void locked(Runnable change) {
    lock.leases().awaitRoom();
    lock.lockForWriting();
    try {
      if (lifetime.isUsable()) {
        lock.leases().takeAway();
        gate.committer().db().state().undo().dropClosedPins();
        change.run();
        gate.announceWork();
      }
    } catch (Throwable e) {
      // Nobody may see what is left, even before the session has shut.
      throw lifetime.doom(
          StoreException.outOfStep(
              e instanceof Loader.Outdated
                      || e instanceof StoreException
                      || e instanceof TenetException
                  ? String.valueOf(e.getMessage())
                  : "This instance could not follow " + settings.storage() + ": " + e + ".",
              e,
              false));
    } finally {
      lock.unlockForWriting();
    }
  }
}
