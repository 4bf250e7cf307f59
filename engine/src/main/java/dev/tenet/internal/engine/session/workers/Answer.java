package dev.tenet.internal.engine.session.workers;

import dev.tenet.TaskQueue;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.engine.state.work.Token;
import dev.tenet.internal.engine.value.JavaValues;
import dev.tenet.internal.engine.value.Text;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a worker says of an attempt, on its way to a commit. */
public final class Answer {
  /** What it says. */
  public enum Kind {
    SUCCESS,
    FAILURE,
    PERMANENT_FAILURE,
    EXTENSION,
    RELEASE
  }

  /** Stands for a result that is no value of any type. */
  public record Unfit(String cause) {
    @Override
    public String toString() {
      return "(" + cause + ")";
    }
  }

  private final Token token;
  private final Kind kind;
  private final @Nullable Object value;
  private final Instant arrived;
  private volatile TaskQueue.@Nullable Reply reply;

  private Answer(Token token, Kind kind, @Nullable Object value, Instant arrived) {
    this.token = token;
    this.kind = kind;
    this.value = value;
    this.arrived = arrived;
  }

  /**
   * Copies the result at once, on the worker's thread, since that may run the application's code.
   */
  public static Answer success(Token token, @Nullable Object result, Instant now) {
    try {
      return new Answer(token, Kind.SUCCESS, JavaValues.normalize(result, object -> null), now);
    } catch (RuntimeException | StackOverflowError e) {
      return new Answer(
          token,
          Kind.SUCCESS,
          new Unfit(Objects.requireNonNullElse(e.getMessage(), e.toString())),
          now);
    }
  }

  public static Answer failure(Token token, String error, boolean permanent, Instant now) {
    return new Answer(
        token,
        permanent ? Kind.PERMANENT_FAILURE : Kind.FAILURE,
        error.isBlank() ? "the worker gave no reason" : error,
        now);
  }

  public static Answer extension(Token token, Duration time, Instant now) {
    if (time.isNegative() || time.compareTo(Reaction.Retry.LONGEST_WAIT) > 0) {
      throw new IllegalArgumentException(
          "an extension is from 0s to "
              + Text.literal(Reaction.Retry.LONGEST_WAIT)
              + ", but this is "
              + Text.literal(time));
    }
    return new Answer(token, Kind.EXTENSION, now.plus(time), now);
  }

  public static Answer release(Token token, Instant now) {
    return new Answer(token, Kind.RELEASE, null, now);
  }

  public Token token() {
    return token;
  }

  public Kind kind() {
    return kind;
  }

  /** The result, the error or the deadline that is asked for. */
  public @Nullable Object value() {
    return value;
  }

  /** It is in time if this is before the deadline, however long it then waits for the writer. */
  public Instant arrived() {
    return arrived;
  }

  /** Null until it has been dealt with, and if that failed. */
  public TaskQueue.@Nullable Reply reply() {
    return reply;
  }

  public void setReply(TaskQueue.Reply value) {
    reply = value;
  }
}
