package dev.tenet.internal.engine.work;

import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.engine.store.Buckets;
import dev.tenet.internal.engine.store.Space;
import dev.tenet.internal.engine.undo.Undo;
import dev.tenet.internal.timers.DueQueue;
import java.util.Collection;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** Jobs, found by where they stand. */
public final class Jobs extends Table<Job> {
  private final Buckets<Job.State, Job> byState = new Buckets<>();
  private final Buckets<Reaction, Job> held = new Buckets<>();
  private final DueQueue<Job> waiting =
      new DueQueue<>(Job::due, Comparator.comparingLong(Job::id), undo::add);
  private final Mentions mentions;

  Jobs(Mentions mentions, Undo undo) {
    super(Space.JOB, undo);
    this.mentions = mentions;
  }

  /** Ready jobs run in the order in which they were fired. */
  public @Nullable Job firstReady() {
    return byState.after(Job.State.READY, 0);
  }

  public @Nullable Job firstWaiting() {
    return waiting.first();
  }

  public Collection<Job> failed() {
    return byState.get(Job.State.FAILED);
  }

  public Collection<Job> held(Reaction rule) {
    return held.get(rule);
  }

  @Override
  void index(Job job, boolean add) {
    mentions.adjust(job.occasion().contents(), add, undo);
    switch (job.state()) {
      case WAITING -> adjust(waiting, job, add);
      case HELD -> held.adjust(job.rule(), job, add, undo);
      case READY, FAILED -> byState.adjust(job.state(), job, add, undo);
    }
  }
}
