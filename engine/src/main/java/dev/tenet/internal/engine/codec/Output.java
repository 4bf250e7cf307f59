package dev.tenet.internal.engine.codec;

import dev.tenet.Activation;
import dev.tenet.ObjectRef;
import dev.tenet.internal.engine.store.Instance;
import dev.tenet.internal.engine.value.Fault;
import dev.tenet.internal.engine.value.Struct;
import dev.tenet.internal.engine.value.ValueSet;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** Writes one record. */
final class Output {
  private byte[] bytes;
  private int size;

  Output() {
    this(64);
  }

  Output(int expectedSize) {
    bytes = new byte[expectedSize];
  }

  byte[] toBytes() {
    return Arrays.copyOf(bytes, size);
  }

  /** Small numbers of either sign take one byte. */
  Output number(long value) {
    room(10);
    long rest = (value << 1) ^ (value >> 63);
    for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
      bytes[size++] = (byte) (rest | 0x80);
    }
    bytes[size++] = (byte) rest;
    return this;
  }

  Output text(String text) {
    return bytes(text.getBytes(StandardCharsets.UTF_8));
  }

  Output bytes(byte[] more) {
    number(more.length);
    room(more.length);
    System.arraycopy(more, 0, bytes, size, more.length);
    size += more.length;
    return this;
  }

  /** An error in a derived value is written as null. */
  Output value(@Nullable Object value) {
    if (value == null || value instanceof Fault) {
      return number(Tag.NULL);
    } else if (value instanceof Long whole) {
      return number(Tag.INT).number(whole);
    } else if (value instanceof Instance object) {
      return number(Tag.OBJECT).number(object.id());
    } else if (value instanceof String text) {
      return string(text);
    } else if (value instanceof BigDecimal decimal) {
      BigInteger digits = decimal.unscaledValue();
      return digits.bitLength() < Long.SIZE
          ? number(Tag.DECIMAL).number(decimal.scale()).number(digits.longValue())
          : number(Tag.BIG_DECIMAL).number(decimal.scale()).bytes(digits.toByteArray());
    } else if (value instanceof Boolean truth) {
      return number(truth ? Tag.TRUE : Tag.FALSE);
    } else if (value instanceof Double floating) {
      return number(Tag.DOUBLE).number(Double.doubleToLongBits(floating));
    } else if (value instanceof LocalDate date) {
      return number(Tag.DATE).number(date.toEpochDay());
    } else if (value instanceof Instant time) {
      return number(Tag.INSTANT).number(time.getEpochSecond()).number(time.getNano());
    } else if (value instanceof Duration span) {
      return number(Tag.DURATION).number(span.getSeconds()).number(span.getNano());
    } else if (value instanceof Activation activation) {
      return number(Tag.ACTIVATION).number(activation.id());
    } else if (value instanceof ObjectRef ref) {
      return number(Tag.OBJECT_NAME).text(ref.className()).number(ref.id()).text(ref.label());
    } else if (value instanceof Struct struct) {
      number(Tag.STRUCT).number(struct.size());
      struct.forEach((name, part) -> text(name).value(part));
      return this;
    }
    Collection<?> items = (Collection<?>) value;
    number(value instanceof ValueSet ? Tag.SET : Tag.LIST).number(items.size());
    items.forEach(this::value);
    return this;
  }

  private Output string(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (Character.isSurrogate(text.charAt(i))
          && !StandardCharsets.UTF_8.newEncoder().canEncode(text)) {
        number(Tag.UTF16).number(text.length());
        text.chars().forEach(this::number);
        return this;
      } else if (Character.isSurrogate(text.charAt(i))) {
        break;
      }
    }
    return number(Tag.STRING).text(text);
  }

  private void room(int more) {
    if (size + more > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(size + more, size * 2));
    }
  }
}
