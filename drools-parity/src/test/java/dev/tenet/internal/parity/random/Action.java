package dev.tenet.internal.parity.random;

/** What a random rule does to its subject, {@code $x}. */
enum Action {
  MODIFY,
  UPDATE,
  INSERT,
  INSERT_DECLARED,
  DELETE,
  LOGICAL,
  LOGICAL_DECLARED,
  SILENT_SETTER,
  SET_FOCUS,
  HALT,
  NAMED_CONSEQUENCE;

  private static final String BURN = "setFuel($x.getFuel() - 1)";

  boolean burnsFuel() {
    return this == MODIFY || this == UPDATE || inserts();
  }

  boolean inserts() {
    return this == INSERT || this == INSERT_DECLARED;
  }

  boolean isLogical() {
    return this == LOGICAL || this == LOGICAL_DECLARED;
  }

  /** Whether a rule can be written so that the order of its own matches makes no difference. */
  boolean canTie() {
    return !burnsFuel() && this != DELETE && this != NAMED_CONSEQUENCE;
  }

  /** If matches tie, a logical fact depends only on the id: else their order could retract it. */
  String code(Dice dice, boolean ties) {
    String set =
        dice.of("setA(($xa + %d) %% 4)", "setB(($x.getB() + %d) %% 4)")
            .formatted(1 + dice.below(3));
    String logical = ties ? "$xi % 6, $xi % 6 % 4" : "$xa + $xi % 2 * 4, $xa";
    String values = "$k.take(), $xa, " + dice.below(4) + ", 0";
    return switch (this) {
      case MODIFY -> "modify($x) { %s, %s }".formatted(BURN, set);
      case UPDATE -> "$x.%s; $x.%s; update($x);".formatted(BURN, set);
      case INSERT ->
          "insert(new %s(%s)); modify($x) { %s }".formatted(dice.of("Part", "Shelf"), values, BURN);
      case INSERT_DECLARED -> "insert(new Job(%s, 0)); modify($x) { %s }".formatted(values, BURN);
      case DELETE -> dice.of("delete($x);", "retract($x);");
      case LOGICAL -> "insertLogical(new Flag(%s));".formatted(logical);
      case LOGICAL_DECLARED -> "insertLogical(new Mark(%s));".formatted(logical);
      case SILENT_SETTER, NAMED_CONSEQUENCE -> "$x.setSeen($x.getSeen() + 1);";
      case SET_FOCUS ->
          dice.of(
                  "drools.setFocus(\"%s\");",
                  "kcontext.getKieRuntime().getAgenda().getAgendaGroup(\"%s\").setFocus();")
              .formatted(dice.of("g1", "g2", "g3"));
      case HALT -> dice.of("drools.halt();", "kcontext.getKieRuntime().halt();");
    };
  }
}
