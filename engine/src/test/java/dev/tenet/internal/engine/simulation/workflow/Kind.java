package dev.tenet.internal.engine.simulation.workflow;

import java.util.List;

/** The classes of every schema, parents first. */
enum Kind {
  BASE,
  DOC,
  MEMO,
  BILL,
  FINE;

  /** All but the abstract one. */
  static List<Kind> concrete() {
    return List.of(DOC, MEMO, BILL, FINE);
  }

  Kind parent() {
    return switch (this) {
      case BASE -> null;
      case DOC -> BASE;
      case MEMO, BILL -> DOC;
      case FINE -> BILL;
    };
  }

  boolean isA(Kind other) {
    return this == other || (parent() != null && parent().isA(other));
  }

  boolean overlaps(Kind other) {
    return isA(other) || other.isA(this);
  }
}
