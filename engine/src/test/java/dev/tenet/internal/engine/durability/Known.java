package dev.tenet.internal.engine.durability;

/**
 * What an application knows of its database. It widens the upper bounds before it asks for
 * something, and raises the lower ones once it has the answer.
 *
 * @param leastSteps the last step known to be durable
 * @param mostSteps the last step that was begun
 * @param leastTaken the last message whose removal is known to be durable
 * @param mostTaken the last message that the application has had
 * @param leastCleared the last task whose answer is known to be durable
 * @param mostCleared the last task that a worker has had
 */
record Known(
    long leastSteps,
    long mostSteps,
    long leastTaken,
    long mostTaken,
    long leastCleared,
    long mostCleared) {
  static final Known NOTHING = new Known(0, 0, 0, 0, 0, 0);

  Known(long leastSteps, long mostSteps, long leastTaken, long mostTaken) {
    this(leastSteps, mostSteps, leastTaken, mostTaken, 0, Long.MAX_VALUE);
  }

  static Known exactly(long steps) {
    return new Known(steps, steps, 0, 0);
  }

  Known begun(long step) {
    return new Known(
        leastSteps, Math.max(mostSteps, step), leastTaken, mostTaken, leastCleared, mostCleared);
  }

  Known durable(long step) {
    return new Known(
        Math.max(leastSteps, step), mostSteps, leastTaken, mostTaken, leastCleared, mostCleared);
  }

  Known received(long message) {
    return new Known(
            leastSteps,
            mostSteps,
            leastTaken,
            Math.max(mostTaken, message),
            leastCleared,
            mostCleared)
        .durable(message);
  }

  Known removed(long message) {
    return new Known(leastSteps, mostSteps, message, mostTaken, leastCleared, mostCleared);
  }

  /**
   * A worker sees a task only once its start is durable, and the end of the one before in its lane.
   */
  Known offered(long task) {
    return new Known(
            leastSteps, mostSteps, leastTaken, mostTaken, leastCleared, Math.max(mostCleared, task))
        .durable(task)
        .cleared(task - 1);
  }

  Known cleared(long task) {
    return new Known(
        leastSteps, mostSteps, leastTaken, mostTaken, Math.max(leastCleared, task), mostCleared);
  }

  /** What holds at any moment between this knowledge and a later one. */
  Known until(Known later) {
    return new Known(
        leastSteps, later.mostSteps, leastTaken, later.mostTaken, leastCleared, later.mostCleared);
  }
}
