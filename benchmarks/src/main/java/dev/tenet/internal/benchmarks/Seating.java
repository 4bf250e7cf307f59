package dev.tenet.internal.benchmarks;

import dev.tenet.internal.benchmarks.seating.Guest;
import dev.tenet.internal.benchmarks.seating.Party;
import dev.tenet.internal.benchmarks.seating.Place;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A search for a seating plan, in the manner of the Miss Manners benchmark. */
final class Seating {
  static final Measure SMALL = measure("seating", 128, 9);
  static final Measure LARGE = measure("seating-large", 256, 3);

  private static final int HOBBIES = 3;

  private Seating() {}

  private static Measure measure(String name, int guests, int rounds) {
    return new SameRules("seating", rounds, bench -> party(bench.scaled(guests)), Seating::row)
        .measure(name, "Seating " + guests + " guests, in DRL");
  }

  private static List<Object> party(int guests) {
    List<Object> facts = new ArrayList<>();
    for (int guest = 0; guest < guests; guest++) {
      for (int hobby : hobbies(guest)) {
        facts.add(new Guest(guest, isHost(guest, guests), hobby));
      }
    }
    facts.add(new Party(guests, "start"));
    return facts;
  }

  /** Two or three, as in the original, so that any two guests share one. */
  private static List<Integer> hobbies(int guest) {
    int lacking = Meter.pick(guest, HOBBIES + 1);
    return IntStream.range(0, HOBBIES).filter(hobby -> hobby != lacking).boxed().toList();
  }

  private static boolean isHost(int guest, int guests) {
    return guest < (guests + 1) / 2;
  }

  /** The guests of the last plan, from the first seat on. */
  private static String row(List<Object> facts) {
    Party party = only(Party.class, facts).findFirst().orElseThrow();
    List<Integer> row =
        only(Place.class, facts)
            .filter(place -> place.getPlan() == party.getPlans())
            .sorted(Comparator.comparingInt(Place::getSeat))
            .map(Place::getGuest)
            .toList();
    Meter.check("the stage", "done", party.getStage());
    Meter.check("the guests seated", party.getSeats(), (int) row.stream().distinct().count());
    for (int seat = 1; seat < row.size(); seat++) {
      int left = row.get(seat - 1);
      int right = row.get(seat);
      Meter.check(
          "the fit at seat " + seat,
          true,
          isHost(left, row.size()) != isHost(right, row.size())
              && !Collections.disjoint(hobbies(left), hobbies(right)));
    }
    return row.toString();
  }

  private static <T> Stream<T> only(Class<T> type, List<Object> facts) {
    return facts.stream().filter(type::isInstance).map(type::cast);
  }
}
