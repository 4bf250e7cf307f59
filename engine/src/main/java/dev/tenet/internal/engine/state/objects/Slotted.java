package dev.tenet.internal.engine.state.objects;

import dev.tenet.internal.engine.state.undo.Undo;
import dev.tenet.internal.engine.value.Decimals;
import dev.tenet.internal.engine.value.Identified;
import java.math.BigDecimal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The numbered slots of one object. Any slot takes any value, but the first few hold ints and
 * decimals without a box, and the next few need no array. Most objects are thus a single Java
 * object: the collector's time and the misses of the processor's cache, which bound the speed of a
 * large database, both go by the number of those.
 */
abstract class Slotted extends Identified implements Cloneable {
  /** The slots below this one are best for numbers. */
  static final int FIRST_GENERAL = 4;

  private static final int INLINE_GENERAL = 6;

  // A packed number is its digits, above a tag. The tag of a decimal is DECIMAL plus its scale.
  private static final int TAG_BITS = 8;
  private static final int NULL = 0;
  private static final int BOXED = 1;
  private static final int INT = 2;
  private static final int DECIMAL = 3;

  private long number0;
  private long number1;
  private long number2;
  private long number3;
  private @Nullable Object slot4;
  private @Nullable Object slot5;
  private @Nullable Object slot6;
  private @Nullable Object slot7;
  private @Nullable Object slot8;
  private @Nullable Object slot9;

  /** What could not be packed into the first slots, and then the slots from 10 on. */
  private @Nullable Object @Nullable [] more;

  abstract int slotCount();

  final @Nullable Object slot(int slot) {
    return switch (slot) {
      case 4 -> slot4;
      case 5 -> slot5;
      case 6 -> slot6;
      case 7 -> slot7;
      case 8 -> slot8;
      case 9 -> slot9;
      default -> slot < FIRST_GENERAL ? unpack(slot) : fromMore(slot - INLINE_GENERAL);
    };
  }

  final boolean isEmpty(int slot) {
    return slot < FIRST_GENERAL ? packed(slot) == NULL : slot(slot) == null;
  }

  /** A copy for a long read. */
  final Object image() {
    try {
      Slotted image = (Slotted) clone();
      image.more = more == null ? null : more.clone();
      return image;
    } catch (CloneNotSupportedException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Takes over all the slots of one that is then dropped. This allocates nothing. */
  final void takeSlots(Slotted other) {
    number0 = other.number0;
    number1 = other.number1;
    number2 = other.number2;
    number3 = other.number3;
    slot4 = other.slot4;
    slot5 = other.slot5;
    slot6 = other.slot6;
    slot7 = other.slot7;
    slot8 = other.slot8;
    slot9 = other.slot9;
    more = other.more;
  }

  final void fill(int slot, @Nullable Object value, Undo undo) {
    undo.preserve(this, Slotted::image, 0);
    if (slot < FIRST_GENERAL) {
      long packed = packed(slot);
      Object boxed = fromMore(slot);
      undo.add(() -> restore(slot, packed, boxed));
    } else {
      Object before = slot(slot);
      undo.add(() -> fill(slot, before));
    }
    fill(slot, value);
  }

  /** Takes the number as it was packed, since packing allocates. */
  private void restore(int slot, long packed, @Nullable Object boxed) {
    switch (slot) {
      case 0 -> number0 = packed;
      case 1 -> number1 = packed;
      case 2 -> number2 = packed;
      default -> number3 = packed;
    }
    toMore(slot, boxed);
  }

  final void fill(int slot, @Nullable Object value) {
    switch (slot) {
      case 0 -> number0 = pack(slot, value);
      case 1 -> number1 = pack(slot, value);
      case 2 -> number2 = pack(slot, value);
      case 3 -> number3 = pack(slot, value);
      case 4 -> slot4 = value;
      case 5 -> slot5 = value;
      case 6 -> slot6 = value;
      case 7 -> slot7 = value;
      case 8 -> slot8 = value;
      case 9 -> slot9 = value;
      default -> toMore(slot - INLINE_GENERAL, value);
    }
  }

  private long packed(int slot) {
    return switch (slot) {
      case 0 -> number0;
      case 1 -> number1;
      case 2 -> number2;
      default -> number3;
    };
  }

  private @Nullable Object unpack(int slot) {
    long packed = packed(slot);
    int tag = (byte) packed;
    long digits = packed >> TAG_BITS;
    return switch (tag) {
      case NULL -> null;
      case BOXED -> fromMore(slot);
      case INT -> digits;
      default -> BigDecimal.valueOf(digits, tag - DECIMAL);
    };
  }

  private long pack(int slot, @Nullable Object value) {
    if (packed(slot) == BOXED) {
      toMore(slot, null);
    }
    if (value == null) {
      return NULL;
    } else if (value instanceof Long whole && (whole << TAG_BITS) >> TAG_BITS == whole) {
      return (whole << TAG_BITS) | INT;
    } else if (value instanceof BigDecimal decimal && Decimals.isSmall(decimal)) {
      return (Decimals.digits(decimal) << TAG_BITS) | (DECIMAL + decimal.scale());
    }
    toMore(slot, value);
    return BOXED;
  }

  private @Nullable Object fromMore(int index) {
    return more == null || index >= more.length ? null : more[index];
  }

  private void toMore(int index, @Nullable Object value) {
    // A change of schema may have added slots.
    if (value != null && (more == null || index >= more.length)) {
      int length = Math.max(FIRST_GENERAL, slotCount() - INLINE_GENERAL);
      more = more == null ? new Object[length] : Arrays.copyOf(more, length);
    }
    if (more != null && index < more.length) {
      more[index] = value;
    }
  }
}
