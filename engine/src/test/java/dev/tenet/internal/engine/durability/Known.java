package dev.tenet.internal.engine.durability;

/**
 * What an application knows of its database. It widens the upper bounds before it asks for
 * something, and raises the lower ones once it has the answer.
 *
 * @param leastSteps the last step known to be durable
 * @param mostSteps the last step that was begun
 * @param leastTaken the last message whose removal is known to be durable
 * @param mostTaken the last message that the application has had
 */
record Known(long leastSteps, long mostSteps, long leastTaken, long mostTaken) {
  static final Known NOTHING = new Known(0, 0, 0, 0);

  static Known exactly(long steps) {
    return new Known(steps, steps, 0, 0);
  }

  Known begun(long step) {
    return new Known(leastSteps, Math.max(mostSteps, step), leastTaken, mostTaken);
  }

  Known durable(long step) {
    return new Known(Math.max(leastSteps, step), mostSteps, leastTaken, mostTaken);
  }

  Known received(long message) {
    return new Known(leastSteps, mostSteps, leastTaken, Math.max(mostTaken, message))
        .durable(message);
  }

  Known removed(long message) {
    return new Known(leastSteps, mostSteps, message, mostTaken);
  }

  /** What holds at any moment between this knowledge and a later one. */
  Known until(Known later) {
    return new Known(leastSteps, later.mostSteps, leastTaken, later.mostTaken);
  }
}
