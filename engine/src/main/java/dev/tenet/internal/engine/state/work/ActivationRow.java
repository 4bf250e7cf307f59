package dev.tenet.internal.engine.state.work;

import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.objects.Row;
import dev.tenet.internal.engine.value.Struct;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One activation of a trigger. A rule has such a row for an object only while it has something to
 * remember there.
 *
 * @param subject the root object, for a schema-level rule
 * @param conditionTrue whether a lone {@code when} was true when it was last seen
 * @param depth the place in a chain of separate actions, if it was already due when it was set
 */
public record ActivationRow(
    long id,
    Reaction rule,
    Instance subject,
    Struct arguments,
    boolean conditionTrue,
    @Nullable Instant deadline,
    @Nullable Timer timer,
    int depth)
    implements Row {
  /**
   * The state of a time event.
   *
   * @param setting the present value of the event's argument
   * @param anchor what {@code every} counts from
   * @param last when it last occurred
   * @param earlier the values for which {@code at} occurred before that, oldest first; for a
   *     recurring event see {@link Ticks}
   */
  public record Timer(
      @Nullable Object setting,
      Instant anchor,
      @Nullable Instant next,
      @Nullable Instant last,
      List<Instant> earlier) {
    /** A value that moves on at each firing must not make the row grow for ever. */
    private static final int MOST_REMEMBERED = 1_000;

    public static Timer startingAt(Instant anchor) {
      return new Timer(null, anchor, null, null, List.of());
    }

    public Timer with(@Nullable Object newSetting, @Nullable Instant newNext) {
      return new Timer(newSetting, anchor, newNext, last, earlier);
    }

    public boolean hasOccurred(Instant time) {
      return time.equals(last) || earlier.contains(time);
    }

    /** After {@code at} has occurred. */
    public Timer reached(Instant time) {
      return new Timer(
          setting,
          anchor,
          null,
          time,
          Stream.concat(earlier.stream(), Stream.ofNullable(last))
              .skip(earlier.size() < MOST_REMEMBERED ? 0 : 1)
              .toList());
    }
  }

  @Override
  public Reaction rule() {
    return subject.shape().present(rule);
  }

  public ActivationRow withCondition(boolean truth) {
    return new ActivationRow(id, rule, subject, arguments, truth, deadline, timer, depth);
  }

  public ActivationRow withArguments(Struct values) {
    return new ActivationRow(id, rule, subject, values, conditionTrue, deadline, timer, depth);
  }

  public ActivationRow withDeadline(@Nullable Instant time, int chainDepth) {
    return new ActivationRow(id, rule, subject, arguments, conditionTrue, time, timer, chainDepth);
  }

  public ActivationRow withTimer(@Nullable Timer state, int chainDepth) {
    return new ActivationRow(
        id, rule, subject, arguments, conditionTrue, deadline, state, chainDepth);
  }

  /** The earlier of its deadline and its next time event. */
  public @Nullable Instant due() {
    Instant tick = timer == null ? null : timer.next();
    return tick == null || (deadline != null && !deadline.isAfter(tick)) ? deadline : tick;
  }
}
