package dev.tenet.internal.engine.simulation.workflow;

/** The attributes of every object, apart from its key. Their names are in the {@link Plan}. */
enum Attribute {
  A("int"),
  B("int"),
  /** At {@link Rule#FATAL} it makes some actions abort. */
  C("int"),
  MOMENT("instant"),
  DAY("date"),
  TAGS("list<Tag>"),
  SPOT("Spot"),
  /** No rule reads it, so it can be dropped. */
  SPARE("int");

  final String type;

  Attribute(String type) {
    this.type = type;
  }
}
