package dev.tenet.internal.engine.state.record;

import static java.util.stream.Collectors.joining;

import dev.tenet.Activation;
import dev.tenet.ObjectRef;
import dev.tenet.internal.engine.value.Struct;
import dev.tenet.internal.engine.value.ValueMap;
import dev.tenet.internal.engine.value.ValueSet;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads one record that {@link Output} wrote. */
public final class Input {
  /** A value that must be there is null. */
  public static final class Absent extends IllegalStateException {
    Absent() {
      super("a stored value is missing");
    }
  }

  private final byte[] bytes;
  private final LongFunction<? extends @Nullable Object> objects;
  private @Nullable Map<List<String>, List<String>> partNames;
  private int at;
  private long missingObject;

  public Input(byte[] bytes, LongFunction<? extends @Nullable Object> objects) {
    this.bytes = bytes;
    this.objects = objects;
  }

  /** Lets structs with the same parts share one list of names, across records. */
  public Input sharing(Map<List<String>, List<String>> known) {
    partNames = known;
    return this;
  }

  /** Another reader, at the same place. */
  public Input copy() {
    Input copy = new Input(bytes, objects);
    copy.partNames = partNames;
    copy.at = at;
    return copy;
  }

  public boolean hasMore() {
    return at < bytes.length;
  }

  /**
   * An object that was read as null since the last call, because there is none with its id; or 0.
   */
  public long takeMissingObject() {
    long id = missingObject;
    missingObject = 0;
    return id;
  }

  public boolean hasMissedAnObject() {
    return missingObject != 0;
  }

  public long number() {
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

  public int count() {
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

  public String text() {
    int length = size();
    at += length;
    return length == 0 ? "" : new String(bytes, at - length, length, StandardCharsets.UTF_8);
  }

  public byte[] bytes() {
    int length = size();
    at += length;
    return Arrays.copyOfRange(bytes, at - length, at);
  }

  public <T> @Nullable T optional(Class<T> type) {
    return type.cast(value());
  }

  public <T> T required(Class<T> type) {
    T value = optional(type);
    if (value == null) {
      throw new Absent();
    }
    return value;
  }

  public @Nullable Object[] values(int count) {
    @Nullable Object[] values = new Object[count];
    for (int i = 0; i < count; i++) {
      values[i] = value();
    }
    return values;
  }

  private Struct struct() {
    String[] names = new String[size()];
    @Nullable Object[] parts = new Object[names.length];
    for (int i = 0; i < names.length; i++) {
      names[i] = text();
      parts[i] = value();
    }
    List<String> own = List.of(names);
    return names.length == 0
        ? Struct.EMPTY
        : new Struct(partNames == null ? own : partNames.computeIfAbsent(own, same -> same), parts);
  }

  /** A key is null only if its object is missing, which the caller is told of. */
  private ValueMap map() {
    List<Struct> entries = new ArrayList<>();
    for (int left = size(); left > 0; left--) {
      Object key = value();
      Object item = value();
      if (key != null) {
        entries.add(ValueMap.entry(key, item));
      }
    }
    return ValueMap.over(entries);
  }

  public @Nullable Object value() {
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
      case Tag.OBJECT -> {
        long id = number();
        Object object = objects.apply(id);
        missingObject = object == null ? id : missingObject;
        yield object;
      }
      case Tag.OBJECT_NAME -> new ObjectRef(text(), number(), text());
      case Tag.LIST, Tag.SET -> {
        List<?> items = Collections.unmodifiableList(Arrays.asList(values(size())));
        yield tag == Tag.SET ? ValueSet.ofDistinct(items) : items;
      }
      case Tag.STRUCT -> struct();
      case Tag.MAP -> map();
      default -> throw new IllegalStateException("unknown value tag " + tag);
    };
  }
}
