package dev.tenet.internal.engine.simulation.tasks;

import dev.tenet.EndedAttempt;

/** One task of the model, from its start until it is gone. */
final class Errand {
  enum State {
    READY,
    RUNNING,
    WAITING,
    /** Listed, since it has no {@code failed}. */
    FAILED,
    /** Listed, since its block was refused. */
    REFUSED
  }

  /** What it is started with. The road is its lane and the rank its priority, if it has those. */
  record Arguments(long serial, long left, Long road, Long rank) {}

  final Declaration task;

  /** The key of its object; null for a task of the schema. */
  final Long item;

  final Arguments arguments;
  final Long lane;
  final long priority;
  State state = State.READY;
  int failures;
  String error;
  long due;
  Attempt attempt;

  /** The id that the engine has shown for it, if it has. */
  String id;

  /** What its block is run with. */
  String outcome;

  boolean succeeded;

  /** One attempt, and how it ended; null while it is in hand. */
  static final class Attempt {
    final Errand errand;
    String token;
    EndedAttempt.Outcome outcome;
    boolean succeededLate;

    Attempt(Errand errand) {
      this.errand = errand;
    }
  }

  Errand(Declaration task, Long item, Arguments arguments) {
    this.task = task;
    this.item = item;
    this.arguments = arguments;
    lane = task.lane ? arguments.road() : null;
    priority = task.priority && arguments.rank() != null ? arguments.rank() : 0;
  }

  boolean isUnfinished() {
    return state != State.FAILED && state != State.REFUSED;
  }
}
