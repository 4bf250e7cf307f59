package dev.tenet.internal.engine.state.work;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.TaskSpec;
import dev.tenet.internal.engine.state.objects.Buckets;
import dev.tenet.internal.engine.state.record.Input;
import dev.tenet.internal.engine.state.record.Output;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.state.undo.Undo;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The marks of each task that has a rate. One that has expired stays until its room is needed. */
public final class RateMarks extends Table<RateMark> {
  private final SchemaModel schema;
  private final Buckets<Reaction, RateMark> byTask = new Buckets<>();

  RateMarks(SchemaModel schema, Undo undo) {
    super(Space.RATE_MARK, undo);
    this.schema = schema;
  }

  /**
   * A copy for a later schema, which has their tasks too. There are no more marks than the rates
   * allow.
   */
  RateMarks continuedAs(SchemaModel later) {
    RateMarks marks = new RateMarks(later, undo);
    all()
        .forEach(
            mark ->
                marks.replace(
                    null,
                    new RateMark(
                        mark.id(),
                        (Reaction) requireNonNull(later.ruleNamed(mark.task().fullName())),
                        mark.began())));
    return marks;
  }

  public @Nullable RateMark oldest(Reaction task) {
    return byTask.after(task, 0);
  }

  public boolean isFull(Reaction task) {
    TaskSpec.Rate rate = task.task().rate();
    return rate != null && byTask.get(task).size() >= rate.count();
  }

  @Override
  void index(RateMark row, boolean add) {
    byTask.adjust(row.task(), row, add, undo);
  }

  @Override
  public boolean write(RateMark row, Output out) {
    out.text(row.task().fullName()).value(row.began());
    return true;
  }

  @Override
  public RateMark read(long id, Input in) {
    return new RateMark(id, (Reaction) readRule(in, schema), in.required(Instant.class));
  }
}
