package dev.tenet.internal.engine.program.code;

import dev.tenet.QueryPlan;
import java.util.LinkedHashMap;
import java.util.Map;

/** Notes how a query finds its objects, and how many it reads in each way. */
public final class PlanTrace {
  /** One way of finding objects, at one place of the query. */
  static final class Line {
    long runs;
    long objects;
  }

  /** The texts of two places may be equal, and are then one line. */
  private final Map<String, Line> lines = new LinkedHashMap<>();

  Line run(String how) {
    Line line = lines.computeIfAbsent(how, unused -> new Line());
    line.runs++;
    return line;
  }

  public QueryPlan toPlan() {
    return new QueryPlan(
        lines.entrySet().stream()
            .map(
                line ->
                    new QueryPlan.Part(
                        line.getKey(), line.getValue().runs, line.getValue().objects))
            .toList());
  }
}
