package dev.tenet.internal.engine.simulation.tasks;

import dev.tenet.internal.engine.simulation.Dice;
import java.util.List;
import java.util.stream.Collectors;

/** One task of a random schema. Times are in seconds, and a rate of 0 is none. */
final class Declaration {
  final int index;
  final boolean ofSchema;
  String name;
  String renamedFrom;
  int timeout;
  int retries;
  int after;
  int max;
  int concurrency;
  int rate;
  int per;
  boolean lane;
  boolean priority;
  boolean hasFailed;

  /** Whether its {@code done} starts the task again, with an argument that is one less. */
  boolean repeats;

  Declaration(int index, Dice dice) {
    this.index = index;
    ofSchema = dice.oneIn(4);
    name = "t" + index;
    vary(dice);
  }

  void vary(Dice dice) {
    timeout = dice.pick(List.of(5, 30, 600));
    retries = dice.below(4);
    after = dice.pick(List.of(0, 2, 20));
    max = dice.pick(List.of(3, 30, 1000));
    concurrency = dice.pick(List.of(1, 2, 4, 50));
    rate = dice.oneIn(3) ? 1 + dice.below(4) : 0;
    per = dice.pick(List.of(4, 25));
    lane = dice.oneIn(2);
    priority = dice.oneIn(2);
    hasFailed = dice.oneIn(2);
    repeats = dice.oneIn(3);
  }

  String fullName() {
    return ofSchema ? name : "Item." + name;
  }

  int waitAfter(int failures) {
    return (int) Math.min(max, (long) after << (failures - 1));
  }

  static String schema(List<Declaration> all) {
    return """
        schema: simulated
        classes:
          Gate: {attributes: {shut: bool, ticket: int}}
          Item:
            key: n
            attributes: {n: int}
            tasks: {%s}
        tasks: {%s}
        """
        .formatted(text(all, false), text(all, true));
  }

  private static String text(List<Declaration> all, boolean ofSchema) {
    return all.stream()
        .filter(each -> each.ofSchema == ofSchema)
        .map(Declaration::text)
        .collect(Collectors.joining(",\n      "));
  }

  private String text() {
    String ending = "emit ended(serial = serial, how = %s); if first(Gate).shut { abort 'shut' }";
    return name
        + ": {params: {serial: int, left: int, road: int, rank: int}, returns: int"
        + ", timeout: %ds, retry: {times: %d, after: %ds, max: %ds}, concurrency: %d"
            .formatted(timeout, retries, after, max, concurrency)
        + (rate == 0 ? "" : ", rate: {count: %d, per: %ds}".formatted(rate, per))
        + (lane ? ", lane: road" : "")
        + (priority ? ", priority: rank" : "")
        + (renamedFrom == null ? "" : ", renamedFrom: " + renamedFrom)
        + (hasFailed ? ", failed: \"" + ending.formatted("error") + "\"" : "")
        + ", done: \""
        + ending.formatted("text(result)")
        + (repeats ? "; if left > 0 { start " + name + "(serial + 1, left - 1, road, rank) }" : "")
        + "\"}";
  }
}
