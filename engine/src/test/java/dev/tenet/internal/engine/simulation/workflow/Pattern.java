package dev.tenet.internal.engine.simulation.workflow;

import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;

/** An event, single or composite. The model tries every way to match it. */
sealed interface Pattern {
  /** A change of an attribute, or else a call of a method. */
  record Event(Attribute changed, String called, long argument, Instant time) {}

  String text(Plan plan);

  /** Whether a history keeps this event. */
  boolean names(Event event);

  /** How much of the history each match has used up, if it may not use the first {@code used}. */
  IntStream ends(List<Event> history, int used);

  /** A call counts only with an argument of at least {@code least}. */
  record Single(Attribute changed, String called, long least) implements Pattern {
    @Override
    public String text(Plan plan) {
      return changed != null
          ? "changed(" + plan.name(changed) + ")"
          : "called(" + called + (least == 0 ? "" : " if k >= " + least) + ")";
    }

    @Override
    public boolean names(Event event) {
      return changed != null
          ? changed == event.changed()
          : called.equals(event.called()) && event.argument() >= least;
    }

    @Override
    public IntStream ends(List<Event> history, int used) {
      return IntStream.rangeClosed(used + 1, history.size())
          .filter(end -> names(history.get(end - 1)));
    }
  }

  record Not(Pattern absent) implements Pattern {
    @Override
    public String text(Plan plan) {
      return "not " + absent.text(plan);
    }

    @Override
    public boolean names(Event event) {
      return absent.names(event);
    }

    @Override
    public IntStream ends(List<Event> history, int used) {
      return absent.ends(history, used).findAny().isPresent()
          ? IntStream.empty()
          : IntStream.of(used);
    }
  }

  record Joined(Pattern left, String word, Pattern right) implements Pattern {
    @Override
    public String text(Plan plan) {
      return "(" + left.text(plan) + " " + word + " " + right.text(plan) + ")";
    }

    @Override
    public boolean names(Event event) {
      return left.names(event) || right.names(event);
    }

    @Override
    public IntStream ends(List<Event> history, int used) {
      IntStream firsts = left.ends(history, used);
      IntStream all =
          switch (word) {
            case "or" -> IntStream.concat(firsts, right.ends(history, used));
            case "then" -> firsts.flatMap(end -> right.ends(history, end));
            default ->
                firsts.flatMap(end -> right.ends(history, used).map(other -> Math.max(end, other)));
          };
      return all.distinct();
    }
  }
}
