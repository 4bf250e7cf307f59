package dev.tenet.internal.engine.state.record;

import dev.tenet.Activation;
import dev.tenet.ObjectRef;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.value.Decimals;
import dev.tenet.internal.engine.value.KeptError;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Struct;
import dev.tenet.internal.engine.value.ValueMap;
import dev.tenet.internal.engine.value.ValueSet;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** Writes one record. */
public final class Output {
  private static final int MOST_BYTES = 1 << 30;
  private static final int MOST_KEPT_BYTES = 16 << 10;
  private static final char LAST_ASCII = 0x7F;
  private static final int DIGITS_THAT_FIT_A_LONG = 18;

  private byte[] bytes = new byte[64];
  private int size;

  /** Starts another record. The room of a large one is given up. */
  public Output reset() {
    bytes = bytes.length > MOST_KEPT_BYTES ? new byte[MOST_KEPT_BYTES] : bytes;
    size = 0;
    return this;
  }

  public byte[] toBytes() {
    return Arrays.copyOf(bytes, size);
  }

  /** Holds the record in its first {@link #size} bytes. */
  public byte[] array() {
    return bytes;
  }

  public int size() {
    return size;
  }

  /** Small numbers of either sign take one byte. */
  public Output number(long value) {
    room(10);
    int at = size;
    long rest = (value << 1) ^ (value >> 63);
    for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
      bytes[at++] = (byte) (rest | 0x80);
    }
    bytes[at] = (byte) rest;
    size = at + 1;
    return this;
  }

  public Output text(String text) {
    int start = size;
    number(text.length());
    room(text.length());
    // Most text is ASCII, which needs no copy in between.
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      if (next > LAST_ASCII) {
        size = start;
        return bytes(text.getBytes(StandardCharsets.UTF_8));
      }
      bytes[size + i] = (byte) next;
    }
    size += text.length();
    return this;
  }

  public Output bytes(byte[] more) {
    return bytes(more, more.length);
  }

  public Output bytes(Output more) {
    return bytes(more.bytes, more.size);
  }

  private Output bytes(byte[] more, int length) {
    number(length);
    room(length);
    System.arraycopy(more, 0, bytes, size, length);
    size += length;
    return this;
  }

  /** An error in a derived value is written as null. */
  public Output value(@Nullable Object value) {
    if (value == null || value instanceof KeptError) {
      return number(Tag.NULL);
    } else if (value instanceof Long whole) {
      return number(Tag.INT).number(whole);
    } else if (value instanceof Instance object) {
      return number(Tag.OBJECT).number(object.id());
    } else if (value instanceof String text) {
      return string(text);
    } else if (value instanceof BigDecimal decimal) {
      return decimal(decimal);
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
    } else if (value instanceof StoredId object) {
      return number(Tag.OBJECT).number(object.id());
    } else if (value instanceof ValueMap map) {
      number(Tag.MAP).number(map.size());
      map.forEach((key, item) -> value(key).value(item));
      return this;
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

  private Output decimal(BigDecimal decimal) {
    int scale = decimal.scale();
    return decimal.precision() <= DIGITS_THAT_FIT_A_LONG
        ? number(Tag.DECIMAL).number(scale).number(Decimals.digits(decimal))
        : number(Tag.BIG_DECIMAL).number(scale).bytes(decimal.unscaledValue().toByteArray());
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
    if (more > bytes.length - size) {
      if (more > MOST_BYTES - size) {
        throw Refusal.error("one record cannot hold more than 1 GiB");
      }
      bytes = Arrays.copyOf(bytes, Math.max(size + more, Math.min(size, MOST_BYTES / 2) * 2));
    }
  }
}
