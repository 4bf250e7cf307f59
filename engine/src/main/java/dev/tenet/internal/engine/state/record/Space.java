package dev.tenet.internal.engine.state.record;

import java.util.List;

/**
 * The kinds of stored record. The numbers are part of the format, and give the order of loading.
 */
public enum Space {
  HEADER(0),
  OBJECT(1),
  LAST_VALUES(2),
  ELEMENT(3),
  ACTIVATION(4),
  OCCURRENCE(5),
  JOB(6),
  MESSAGE(7),
  SETTING(8),
  REVISION(9),
  RECEIPT(10),
  TASK(11),
  RATE_MARK(12),
  ATTEMPT(13),
  LATE_SUCCESS(14),
  COUNTER(15),
  VERSION(16),
  HOLD(17),
  STANDING(18),
  MATCH(19),
  FOCUS(20),
  LONG_TRANSACTION(21),
  PENDING_CHECK(22),
  COMPENSATION(23),
  SEARCH(24),
  PRIORITY(25),
  CLAIM(26);

  private static final int ID_BITS = 56;
  private static final List<Space> BY_NUMBER = List.of(values());

  private final int number;

  Space(int number) {
    this.number = number;
  }

  public int number() {
    return number;
  }

  public long key(long id) {
    return ((long) number << ID_BITS) | id;
  }

  public boolean has(long key) {
    return key >>> ID_BITS == number;
  }

  public static Space numbered(int number) {
    return BY_NUMBER.get(number);
  }

  public static Space of(long key) {
    return numbered((int) (key >>> ID_BITS));
  }

  public static long idOf(long key) {
    return key & ((1L << ID_BITS) - 1);
  }
}
