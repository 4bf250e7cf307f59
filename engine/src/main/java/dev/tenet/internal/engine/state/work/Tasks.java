package dev.tenet.internal.engine.state.work;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.objects.RowSet;
import dev.tenet.internal.engine.state.record.Input;
import dev.tenet.internal.engine.state.record.Output;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.state.undo.Undo;
import dev.tenet.internal.engine.value.Struct;
import dev.tenet.internal.timers.DueQueue;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tasks, found by name, by where they stand and by when they fall due. */
public final class Tasks extends Table<TaskRow> {
  private final SchemaModel schema;
  private final Mentions mentions;
  private final List<Reaction> declared;
  private final Map<Reaction, TaskLine> lines = new HashMap<>();
  private final RowSet<TaskRow> running;
  private final RowSet<TaskRow> failed;
  private final DueQueue<TaskRow> due;

  Tasks(SchemaModel schema, Mentions mentions, Undo undo) {
    super(Space.TASK, undo);
    this.schema = schema;
    this.mentions = mentions;
    declared = schema.tasks();
    declared.forEach(task -> lines.put(task, new TaskLine(undo)));
    running = new RowSet<>();
    failed = new RowSet<>();
    due =
        new DueQueue<>(
            row -> requireNonNull(row.due()), Comparator.comparingLong(TaskRow::id), keeper(undo));
  }

  /** The same rows, whose tasks a later schema has too. */
  Tasks(Tasks earlier, SchemaModel schema) {
    super(earlier);
    this.schema = schema;
    mentions = earlier.mentions;
    declared = schema.tasks();
    Map<String, TaskLine> known = new HashMap<>();
    earlier.lines.forEach((task, line) -> known.put(task.fullName(), line));
    declared.forEach(
        task ->
            lines.put(task, known.computeIfAbsent(task.fullName(), name -> new TaskLine(undo))));
    running = earlier.running;
    failed = earlier.failed;
    due = earlier.due;
  }

  /** Every task that the schema declares. */
  public List<Reaction> declared() {
    return declared;
  }

  public TaskLine line(Reaction task) {
    return requireNonNull(lines.get(task));
  }

  public Collection<TaskRow> running() {
    return running;
  }

  public Collection<TaskRow> failed() {
    return failed;
  }

  /** The first attempt to time out, or retry to begin. */
  public @Nullable TaskRow firstDue() {
    return due.first();
  }

  /** The unfinished tasks of an object, or of the whole database, oldest first. */
  public Stream<TaskRow> unfinished(@Nullable Instance subject, int limit) {
    return subject == null
        ? all().stream().filter(row -> row.state() != TaskRow.State.FAILED).limit(limit)
        : declared.stream()
            .flatMap(task -> line(task).on(subject).stream().limit(limit))
            .sorted(Comparator.comparingLong(TaskRow::id))
            .limit(limit);
  }

  /** The task whose attempt in hand has this token. */
  public @Nullable TaskRow inHand(Token token) {
    TaskRow row = running.get(token.task());
    return row != null && requireNonNull(row.attempt()).token().equals(token) ? row : null;
  }

  /** Reports each line that differs from one built afresh. */
  public void audit(Consumer<String> difference) {
    Map<Reaction, TaskLine> fresh = new HashMap<>();
    declared.forEach(task -> fresh.put(task, new TaskLine(Undo.NONE)));
    all().forEach(row -> requireNonNull(fresh.get(row.task())).index(row, true));
    declared.stream()
        .filter(task -> !line(task).agreesWith(requireNonNull(fresh.get(task))))
        .forEach(task -> difference.accept("the queue of " + task + " differs from its tasks"));
  }

  @Override
  void index(TaskRow row, boolean add) {
    mentions.adjust(mentions(row), add, undo);
    line(row.task()).index(row, add);
    if (row.due() != null) {
      adjust(due, row, add);
    }
    if (row.state() == TaskRow.State.RUNNING) {
      adjust(running, row, add);
    } else if (row.state() == TaskRow.State.FAILED) {
      adjust(failed, row, add);
    }
  }

  @Override
  public boolean write(TaskRow row, Output out) {
    out.text(row.task().fullName())
        .number(row.origin())
        .value(row.subject())
        .value(row.arguments())
        .value(row.user())
        .value(row.started())
        .value(row.lane())
        .value(row.priority());
    out.text(row.state().name()).number(row.failures()).text(row.error()).value(row.due());
    TaskRow.Attempt attempt = row.attempt();
    if (attempt != null) {
      attempt.token().write(out);
      out.value(attempt.began());
    }
    return true;
  }

  @Override
  public TaskRow read(long id, Input in) {
    Reaction task = (Reaction) readRule(in, schema);
    return new TaskRow(
        id,
        in.number(),
        task,
        in.required(Instance.class),
        in.required(Struct.class),
        in.optional(String.class),
        in.required(Instant.class),
        in.value(),
        in.required(BigDecimal.class),
        TaskRow.State.valueOf(in.text()),
        in.count(),
        in.text(),
        in.optional(Instant.class),
        in.hasMore() ? new TaskRow.Attempt(Token.read(in), in.required(Instant.class)) : null);
  }

  @Override
  public String describe(Input record) {
    return "a task " + record.text();
  }

  @Override
  public Object mentions(TaskRow row) {
    return List.of(row.subject(), row.arguments());
  }
}
