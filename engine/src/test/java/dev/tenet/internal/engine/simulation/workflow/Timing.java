package dev.tenet.internal.engine.simulation.workflow;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.stream.Stream;

/** A time event. */
sealed interface Timing {
  String text(Plan plan);

  record At(Attribute attribute) implements Timing {
    @Override
    public String text(Plan plan) {
      return "at(" + plan.name(attribute) + ")";
    }
  }

  sealed interface Recurring extends Timing {
    /** The latest tick that is not after a time, counting back past the start if need be. */
    Instant upTo(Instant time, Instant start, ZoneId zone);

    Instant after(Instant time, Instant start, ZoneId zone);
  }

  record Every(long minutes) implements Recurring {
    @Override
    public String text(Plan plan) {
      return "every(" + minutes + "m)";
    }

    @Override
    public Instant upTo(Instant time, Instant start, ZoneId zone) {
      return time.minusSeconds(
          Math.floorMod(Duration.between(start, time).toSeconds(), minutes * 60));
    }

    @Override
    public Instant after(Instant time, Instant start, ZoneId zone) {
      return upTo(time, start, zone).plusSeconds(minutes * 60);
    }
  }

  /** Daily, or weekly if it has a weekday, at a time that daylight saving leaves alone. */
  record Cron(LocalTime clock, DayOfWeek weekday) implements Recurring {
    @Override
    public String text(Plan plan) {
      return "cron('%d %d * * %s')"
          .formatted(
              clock.getMinute(), clock.getHour(), weekday == null ? "*" : weekday.getValue());
    }

    @Override
    public Instant upTo(Instant time, Instant start, ZoneId zone) {
      return ticks(time, zone, -1).filter(tick -> !tick.isAfter(time)).findFirst().orElseThrow();
    }

    @Override
    public Instant after(Instant time, Instant start, ZoneId zone) {
      return ticks(time, zone, 1).filter(time::isBefore).findFirst().orElseThrow();
    }

    private Stream<Instant> ticks(Instant from, ZoneId zone, int direction) {
      return Stream.iterate(LocalDate.ofInstant(from, zone), day -> day.plusDays(direction))
          .filter(day -> weekday == null || day.getDayOfWeek() == weekday)
          .map(day -> day.atTime(clock).atZone(zone).toInstant());
    }
  }
}
