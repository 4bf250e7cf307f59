package dev.tenet.internal.engine.codec;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.Status;
import dev.tenet.internal.engine.store.Instance;
import dev.tenet.internal.engine.store.Row;
import dev.tenet.internal.engine.store.Space;
import dev.tenet.internal.engine.value.Struct;
import dev.tenet.internal.engine.work.ActivationRow;
import dev.tenet.internal.engine.work.Job;
import dev.tenet.internal.engine.work.MessageRow;
import dev.tenet.internal.engine.work.Occasion;
import dev.tenet.internal.engine.work.Occurrence;
import dev.tenet.internal.engine.work.ReceiptRow;
import dev.tenet.internal.engine.work.StatusRow;
import dev.tenet.internal.engine.work.StatusScope;
import dev.tenet.internal.engine.work.WorkStore;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The records of activations, history, jobs, messages and statuses. They name their rules by text.
 */
final class WorkCodec {
  private WorkCodec() {}

  /**
   * Null for a row that is not stored: that of a local rule, a transient object or one transaction.
   */
  static byte @Nullable [] encode(Row row, WorkStore work) {
    Output out = new Output();
    if (row instanceof ActivationRow r) {
      if (!isStored(r.rule(), r.subject())) {
        return null;
      }
      out.text(r.rule().fullName())
          .value(r.subject())
          .value(r.arguments())
          .value(r.conditionTrue())
          .value(r.deadline())
          .number(r.depth());
      ActivationRow.Timer timer = r.timer();
      out.value(timer == null ? null : timer.anchor());
      if (timer != null) {
        out.value(timer.setting()).value(timer.next()).value(timer.last()).value(timer.earlier());
      }
    } else if (row instanceof Occurrence r) {
      ActivationRow owner = requireNonNull(work.activations().get(r.activation()));
      if (r.expires() == null || !isStored(owner.rule(), owner.subject())) {
        return null;
      }
      out.number(r.activation()).number(r.positions()).value(r.event()).value(r.expires());
    } else if (row instanceof Job r) {
      if (!isStored(r.rule(), null)) {
        return null;
      }
      Occasion occasion = r.occasion();
      out.text(r.rule().fullName())
          .value(occasion.subject())
          .value(occasion.self())
          .number(occasion.activation())
          .value(occasion.arguments())
          .value(occasion.event());
      out.value(r.user())
          .text(r.stage().name())
          .text(r.state().name())
          .value(r.due())
          .number(r.attempts())
          .number(r.depth())
          .text(r.error());
    } else if (row instanceof StatusRow r) {
      if (!isStored(r.rule(), r.scope().object())) {
        return null;
      }
      out.text(r.rule().fullName())
          .value(r.scope().object())
          .text(r.scope().type() == null ? "" : r.scope().type().name())
          .text(r.status().name());
    } else if (row instanceof MessageRow r) {
      out.text(r.name()).value(r.fields()).value(r.time());
    } else if (row instanceof ReceiptRow r) {
      out.value(r.key()).value(r.time()).bytes(r.outcome());
    }
    return out.toBytes();
  }

  private static boolean isStored(Rule rule, @Nullable Instance object) {
    return !rule.settings().local() && (object == null || !object.shape().isTransient());
  }

  static Row decode(Space space, long id, Input in, SchemaModel schema) {
    return switch (space) {
      case ACTIVATION -> activation(id, in, schema);
      case OCCURRENCE ->
          new Occurrence(
              id, in.number(), in.number(), in.required(Struct.class), in.required(Instant.class));
      case JOB ->
          new Job(
              id,
              new Occasion(
                  (Reaction) rule(in, schema),
                  in.required(Instance.class),
                  in.required(Instance.class),
                  in.number(),
                  in.required(Struct.class),
                  in.required(Struct.class)),
              in.optional(String.class),
              Job.Stage.valueOf(in.text()),
              Job.State.valueOf(in.text()),
              in.required(Instant.class),
              in.count(),
              in.count(),
              in.text());
      case MESSAGE ->
          new MessageRow(id, in.text(), in.required(Struct.class), in.required(Instant.class));
      case SETTING ->
          new StatusRow(
              id,
              rule(in, schema),
              new StatusScope(in.optional(Instance.class), schema.classNamed(in.text())),
              Status.valueOf(in.text()));
      case RECEIPT ->
          new ReceiptRow(id, in.required(String.class), in.required(Instant.class), in.bytes());
      default -> throw new IllegalArgumentException(space + " holds no work");
    };
  }

  private static ActivationRow activation(long id, Input in, SchemaModel schema) {
    Reaction rule = (Reaction) rule(in, schema);
    Instance subject = in.required(Instance.class);
    Struct arguments = in.required(Struct.class);
    boolean conditionTrue = in.required(Boolean.class);
    Instant deadline = in.optional(Instant.class);
    int depth = in.count();
    Instant anchor = in.optional(Instant.class);
    return new ActivationRow(
        id,
        rule,
        subject,
        arguments,
        conditionTrue,
        deadline,
        anchor == null
            ? null
            : new ActivationRow.Timer(
                in.value(),
                anchor,
                in.optional(Instant.class),
                in.optional(Instant.class),
                instants(in)),
        depth);
  }

  private static List<Instant> instants(Input in) {
    List<?> items = in.required(List.class);
    return List.copyOf(items.stream().map(Instant.class::cast).toList());
  }

  private static Rule rule(Input in, SchemaModel schema) {
    String name = in.text();
    return requireNonNull(schema.ruleNamed(name), () -> "the stored schema has no rule " + name);
  }
}
