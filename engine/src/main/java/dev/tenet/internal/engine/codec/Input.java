package dev.tenet.internal.engine.codec;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.tenet.Activation;
import dev.tenet.ObjectRef;
import dev.tenet.internal.engine.value.Struct;
import dev.tenet.internal.engine.value.ValueSet;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads one record that {@link Output} wrote. */
final class Input {
  private final byte[] bytes;
  private final LongFunction<? extends @Nullable Object> objects;
  private int at;

  Input(byte[] bytes, LongFunction<? extends @Nullable Object> objects) {
    this.bytes = bytes;
    this.objects = objects;
  }

  long number() {
    long bits = 0;
    int shift = 0;
    byte next;
    do {
      next = bytes[at++];
      bits |= (next & 0x7FL) << shift;
      shift += 7;
    } while (next < 0);
    return (bits >>> 1) ^ -(bits & 1);
  }

  int count() {
    return Math.toIntExact(number());
  }

  /** The number of things that follow, each of which takes at least a byte. */
  private int size() {
    int size = count();
    if (size < 0 || size > bytes.length - at) {
      throw new IllegalStateException("a length of " + size + " does not fit its record");
    }
    return size;
  }

  String text() {
    return new String(bytes(), StandardCharsets.UTF_8);
  }

  byte[] bytes() {
    int length = size();
    at += length;
    return Arrays.copyOfRange(bytes, at - length, at);
  }

  <T> @Nullable T optional(Class<T> type) {
    return type.cast(value());
  }

  <T> T required(Class<T> type) {
    return requireNonNull(optional(type), "a stored value is missing");
  }

  @Nullable Object value() {
    int tag = count();
    return switch (tag) {
      case Tag.NULL -> null;
      case Tag.FALSE, Tag.TRUE -> tag == Tag.TRUE;
      case Tag.INT -> number();
      case Tag.DECIMAL, Tag.BIG_DECIMAL -> {
        int scale = count();
        yield tag == Tag.DECIMAL
            ? BigDecimal.valueOf(number(), scale)
            : new BigDecimal(new BigInteger(bytes()), scale);
      }
      case Tag.DOUBLE -> Double.longBitsToDouble(number());
      case Tag.STRING -> text();
      case Tag.UTF16 ->
          IntStream.range(0, size())
              .mapToObj(i -> String.valueOf((char) number()))
              .collect(joining());
      case Tag.DATE -> LocalDate.ofEpochDay(number());
      case Tag.INSTANT -> Instant.ofEpochSecond(number(), number());
      case Tag.DURATION -> Duration.ofSeconds(number(), number());
      case Tag.ACTIVATION -> new Activation(number());
      case Tag.OBJECT -> objects.apply(number());
      case Tag.OBJECT_NAME -> new ObjectRef(text(), number(), text());
      case Tag.LIST, Tag.SET -> {
        List<?> items = IntStream.range(0, size()).mapToObj(i -> value()).toList();
        yield tag == Tag.SET ? ValueSet.ofDistinct(items) : items;
      }
      case Tag.STRUCT -> {
        Map<String, @Nullable Object> parts = new LinkedHashMap<>();
        for (int left = count(); left > 0; left--) {
          parts.put(text().intern(), value());
        }
        yield parts.isEmpty() ? Struct.EMPTY : Struct.copyOf(parts);
      }
      default -> throw new IllegalStateException("unknown value tag " + tag);
    };
  }
}
