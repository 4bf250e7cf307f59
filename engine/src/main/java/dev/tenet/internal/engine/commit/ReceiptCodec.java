package dev.tenet.internal.engine.commit;

import dev.tenet.Commit;
import dev.tenet.Firing;
import dev.tenet.Location;
import dev.tenet.Message;
import dev.tenet.ObjectRef;
import dev.tenet.RefusedException;
import dev.tenet.Step;
import dev.tenet.Violation;
import dev.tenet.internal.engine.state.record.Input;
import dev.tenet.internal.engine.state.record.Output;
import dev.tenet.internal.engine.state.work.ReceiptRow;
import dev.tenet.internal.engine.value.Struct;
import dev.tenet.internal.engine.value.ValueMap;
import dev.tenet.internal.engine.value.ValueSet;
import java.time.Instant;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The outcome in a {@link ReceiptRow}. It names everything by text, so it outlives the schema. */
public final class ReceiptCodec {
  private static final String CHANGE = "change";
  private static final String FIRING = "firing";
  private static final String ACTIVATED = "activated";
  private static final String EMITTED = "emitted";
  private static final String OMITTED = "omitted";

  /**
   * A decoded outcome.
   *
   * @param digest of the request, if it was stored with one
   */
  public record Receipt(Supplier<Commit> answer, @Nullable String digest) {
    /** Gives the commit, or throws the refusal. */
    public Commit replay() {
      return answer.get();
    }
  }

  private ReceiptCodec() {}

  public static byte[] encode(Commit commit, @Nullable String digest) {
    Output out =
        new Output()
            .value(true)
            .number(commit.sequence())
            .value(commit.time())
            .value(commit.warnings());
    write(commit.fired(), out);
    out.number(commit.messages().size());
    commit.messages().forEach(message -> write(message, out));
    return end(out, digest);
  }

  public static byte[] encode(RefusedException refused, @Nullable String digest) {
    Output out =
        new Output()
            .value(false)
            .value(refused.rule())
            .value(refused.reason())
            .value(refused.object().orElse(null));
    out.value(refused.location().isPresent());
    refused.location().ifPresent(at -> out.text(at.file()).number(at.line()).number(at.column()));
    out.value(storable(refused.values())).value(refused.failedPart().isPresent());
    refused.failedPart().ifPresent(part -> out.value(part.check()).value(storable(part.values())));
    write(refused.causes(), out);
    return end(out.value(refused.getMessage()), digest);
  }

  /** The digest comes last, where a reader that does not know of it has already stopped. */
  private static byte[] end(Output out, @Nullable String digest) {
    return (digest == null ? out : out.text(digest)).toBytes();
  }

  public static Receipt decode(byte[] outcome) {
    Input in = new Input(outcome, id -> null);
    Supplier<Commit> answer = answer(in);
    return new Receipt(answer, in.hasMore() ? in.text() : null);
  }

  private static Supplier<Commit> answer(Input in) {
    if (in.required(Boolean.class)) {
      long sequence = in.number();
      Instant time = in.required(Instant.class);
      List<?> warnings = in.required(List.class);
      Commit commit =
          new Commit(
              sequence,
              time,
              List.copyOf(warnings.stream().map(String.class::cast).toList()),
              many(in, () -> (Firing) step(in)),
              many(in, () -> message(in)));
      return () -> commit;
    }
    Violation violation =
        new Violation(
            in.required(String.class),
            in.required(String.class),
            in.optional(ObjectRef.class),
            in.required(Boolean.class) ? new Location(in.text(), in.count(), in.count()) : null,
            null,
            in.required(Struct.class),
            in.required(Boolean.class)
                ? new Violation.Part(in.required(String.class), in.required(Struct.class))
                : null,
            many(in, () -> step(in)));
    String report = in.required(String.class);
    return () -> {
      throw new RefusedException(violation, report, null);
    };
  }

  private static void write(Message message, Output out) {
    out.number(message.id())
        .text(message.name())
        .value(storable(message.fields()))
        .value(message.time());
  }

  private static Message message(Input in) {
    return new Message(
        in.number(), in.text(), in.required(Struct.class), in.required(Instant.class));
  }

  private static void write(List<? extends Step> steps, Output out) {
    out.number(steps.size());
    for (Step step : steps) {
      if (step instanceof Step.Change change) {
        out.text(CHANGE)
            .text(change.kind().name())
            .value(change.object())
            .value(change.attribute())
            .value(storable(change.before()))
            .value(storable(change.after()))
            .value(change.rule());
      } else if (step instanceof Firing firing) {
        out.text(FIRING)
            .text(firing.rule())
            .text(firing.kind().name())
            .value(firing.object())
            .value(firing.detail());
      } else if (step instanceof Step.Activated started) {
        out.text(ACTIVATED)
            .text(started.trigger())
            .value(started.object())
            .value(started.deadline());
      } else if (step instanceof Step.Emitted emitted) {
        write(emitted.message(), out.text(EMITTED));
      } else {
        out.text(OMITTED).number(((Step.Omitted) step).count());
      }
    }
  }

  private static Step step(Input in) {
    String form = in.text();
    return switch (form) {
      case CHANGE ->
          new Step.Change(
              Step.Change.Kind.valueOf(in.text()),
              in.required(ObjectRef.class),
              in.optional(String.class),
              in.value(),
              in.value(),
              in.optional(String.class));
      case FIRING ->
          new Firing(
              in.text(),
              Firing.Kind.valueOf(in.text()),
              in.optional(ObjectRef.class),
              in.required(String.class));
      case ACTIVATED ->
          new Step.Activated(in.text(), in.required(ObjectRef.class), in.optional(Instant.class));
      case EMITTED -> new Step.Emitted(message(in));
      case OMITTED -> new Step.Omitted(in.number());
      default -> throw new IllegalStateException("unknown kind of step " + form);
    };
  }

  private static <T> List<T> many(Input in, Supplier<T> one) {
    return IntStream.range(0, in.count()).mapToObj(i -> one.get()).toList();
  }

  /** Reports hold plain maps and sets, where records hold the engine's own. */
  private static @Nullable Object storable(@Nullable Object value) {
    if (value instanceof ValueMap map) {
      return map.map(key -> key, ReceiptCodec::storable);
    }
    if (value instanceof Map<?, ?> parts) {
      Map<String, @Nullable Object> copy = new LinkedHashMap<>();
      parts.forEach((name, part) -> copy.put(String.valueOf(name), storable(part)));
      return Struct.copyOf(copy);
    }
    if (value instanceof Collection<?> items) {
      List<?> copy = items.stream().map(ReceiptCodec::storable).toList();
      return value instanceof Set ? ValueSet.ofDistinct(copy) : copy;
    }
    return value;
  }
}
