package dev.tenet.internal.engine.api.importing.cells;

import static dev.tenet.internal.engine.api.importing.files.BadInput.quote;

import dev.tenet.internal.dsl.syntax.Durations;
import dev.tenet.internal.engine.api.importing.cells.TimestampParts.Stamp;
import dev.tenet.internal.engine.api.importing.files.BadInput;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.List;

/** Reads dates, timestamps and durations. */
final class Times {
  private final ZoneId zone;
  private final TimestampParts stamps;

  Times(ZoneId zone, TimestampParts stamps) {
    this.zone = zone;
    this.stamps = stamps;
  }

  LocalDate date(String text) {
    Stamp stamp = stamps.parse(text);
    boolean midnight = stamp.time() == null || stamp.time().equals(LocalTime.MIDNIGHT);
    if (midnight && stamp.zone() == null) {
      return stamp.day();
    }
    Instant instant = instant(text, stamp);
    LocalDate here = LocalDate.ofInstant(instant, zone);
    if (here.atStartOfDay(zone).toInstant().equals(instant)
        || (midnight && here.equals(stamp.day()))) {
      return here;
    }
    throw new BadInput(quote(text) + " is not a date: it is not at midnight in " + zone);
  }

  Instant instant(String text) {
    return instant(text, stamps.parse(text));
  }

  private Instant instant(String text, Stamp stamp) {
    ZoneId in = stamp.zone() == null ? zone : stamp.zone();
    if (stamp.time() == null) {
      return stamp.day().atStartOfDay(in).toInstant();
    }
    LocalDateTime local = stamp.day().atTime(stamp.time());
    List<ZoneOffset> offsets = in.getRules().getValidOffsets(local);
    if (offsets.size() != 1) {
      String cause =
          offsets.isEmpty()
              ? " does not exist in " + in + ", where the clocks go forward"
              : " occurs twice in " + in + ", where the clocks go back";
      throw new BadInput(quote(text) + cause + "; add its offset");
    }
    return local.toInstant(offsets.get(0));
  }

  static Duration duration(String text) {
    Duration duration = Durations.parse(text);
    try {
      return duration != null ? duration : Duration.parse(text);
    } catch (DateTimeParseException e) {
      throw new BadInput(quote(text) + " is not a duration, such as 90m, 3d or PT1H30M");
    }
  }
}
