package dev.tenet.internal.engine.state.work;

import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.engine.state.objects.Buckets;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.record.Input;
import dev.tenet.internal.engine.state.record.Output;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.state.undo.Undo;
import dev.tenet.internal.engine.value.Struct;
import dev.tenet.internal.timers.DueQueue;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** Jobs, found by where they stand. */
public final class Jobs extends Table<Job> {
  private final Buckets<Job.State, Job> byState;
  private final Buckets<String, Job> held;
  private final DueQueue<Job> waiting;
  private final SchemaModel schema;
  private final Mentions mentions;

  Jobs(SchemaModel schema, Mentions mentions, Undo undo) {
    super(Space.JOB, undo);
    this.schema = schema;
    this.mentions = mentions;
    byState = new Buckets<>();
    held = new Buckets<>();
    waiting = new DueQueue<>(Job::due, Comparator.comparingLong(Job::id), keeper(undo));
  }

  /** The same rows, whose rules a later schema has too. */
  Jobs(Jobs earlier, SchemaModel schema) {
    super(earlier);
    this.schema = schema;
    mentions = earlier.mentions;
    byState = earlier.byState;
    held = earlier.held;
    waiting = earlier.waiting;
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
    return held.get(rule.fullName());
  }

  @Override
  void index(Job job, boolean add) {
    mentions.adjust(mentions(job), add, undo);
    switch (job.state()) {
      case WAITING -> adjust(waiting, job, add);
      case HELD -> held.adjust(job.rule().fullName(), job, add, undo);
      case READY, FAILED -> byState.adjust(job.state(), job, add, undo);
    }
  }

  @Override
  public boolean write(Job job, Output out) {
    Invocation invocation = job.invocation();
    out.text(job.rule().fullName())
        .value(invocation.subject())
        .value(invocation.self())
        .number(invocation.activation())
        .value(invocation.arguments())
        .value(invocation.event());
    out.value(job.user())
        .text(job.stage().name())
        .text(job.state().name())
        .value(job.due())
        .number(job.attempts())
        .number(job.depth())
        .text(job.error());
    return isStored(job.rule(), null);
  }

  @Override
  public Job read(long id, Input in) {
    Invocation invocation =
        new Invocation(
            (Reaction) readRule(in, schema),
            in.required(Instance.class),
            in.required(Instance.class),
            in.number(),
            in.required(Struct.class),
            in.required(Struct.class));
    return new Job(
        id,
        invocation,
        in.optional(String.class),
        Job.Stage.valueOf(in.text()),
        Job.State.valueOf(in.text()),
        in.required(Instant.class),
        in.count(),
        in.count(),
        in.text());
  }

  @Override
  public String describe(Input record) {
    return "an action of " + record.text();
  }

  @Override
  public Object mentions(Job job) {
    return job.invocation().contents();
  }
}
