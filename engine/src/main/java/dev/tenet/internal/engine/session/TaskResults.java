package dev.tenet.internal.engine.session;

import dev.tenet.internal.dsl.model.MapType;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.StructType;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.typing.Literals;
import dev.tenet.internal.engine.session.workers.Answer;
import dev.tenet.internal.engine.state.record.Output;
import dev.tenet.internal.engine.value.Fitting;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Struct;
import java.time.ZoneId;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Fits what a worker gives to the type that its task returns. */
final class TaskResults {
  private static final int MOST_BYTES = 16 << 20;

  private TaskResults() {}

  /** Throws {@link IllegalArgumentException} with the cause if it does not fit. */
  static @Nullable Object fit(@Nullable Object given, Type type, ZoneId zone) {
    if (type == Scalar.NOTHING) {
      return null;
    }
    if (given instanceof Answer.Unfit unfit) {
      throw new IllegalArgumentException(unfit.cause());
    }
    try {
      Object result = Fitting.WIDENING.fit(withTimes(given, type, zone), type);
      if (new Output().value(result).size() > MOST_BYTES) {
        throw new IllegalArgumentException("it takes more than " + (MOST_BYTES >> 20) + " MiB");
      }
      return result;
    } catch (Refusal outOfRange) {
      throw new IllegalArgumentException(outOfRange.getMessage(), outOfRange);
    }
  }

  /** JSON has no dates, instants or durations, so those may come as text. */
  private static @Nullable Object withTimes(@Nullable Object value, Type type, ZoneId zone) {
    if (value instanceof String text
        && (type == Scalar.DATE || type == Scalar.INSTANT || type == Scalar.DURATION)) {
      return Objects.requireNonNullElse(Literals.parse(text, type, zone), text);
    } else if (value instanceof Collection<?> items && type.isCollection()) {
      return items.stream().map(item -> withTimes(item, type.elementOrSelf(), zone)).toList();
    } else if (value instanceof Struct parts && type instanceof MapType map) {
      return parts.map(part -> withTimes(part, map.value(), zone));
    } else if (value instanceof Struct parts && type instanceof StructType struct) {
      Map<String, @Nullable Object> read = new LinkedHashMap<>();
      parts.forEach(
          (name, part) ->
              read.put(
                  name,
                  withTimes(
                      part, Objects.requireNonNullElse(struct.part(name), Scalar.UNKNOWN), zone)));
      return Struct.copyOf(read);
    }
    return value;
  }
}
