package dev.tenet.internal.parity.random;

/** What a random rule asks besides its subject, whose {@code id} and {@code a} are bound. */
enum Condition {
  ALONE,
  JOIN,
  REFERENCE,
  NOT,
  EXISTS,
  ACCUMULATE;

  boolean bindsY() {
    return this == JOIN || this == REFERENCE;
  }

  String code(Dice dice, String type) {
    String tie = dice.of("a == $xa", "a == $xa", "a == ($xa + 1) % 4", "a > $xa") + ", id != $xi";
    return switch (this) {
      case ALONE -> "";
      case JOIN -> "$y : %s($yi : id, %s)".formatted(type, tie);
      case REFERENCE -> "$y : Shelf($yi : id, this == $x.shelf, b != %d)".formatted(dice.below(4));
      case NOT -> "not %s(%s, id %% 3 == %d)".formatted(type, tie, dice.below(3));
      case EXISTS -> "exists %s(%s)".formatted(type, tie);
      case ACCUMULATE ->
          "accumulate(%s(%s, $v : id); $n : %s($v); $n > 0)"
              .formatted(type, tie, dice.of("sum", "count"));
    };
  }
}
