package dev.tenet.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class LongCommandTest extends CliFixture {
  static final String TRIP = Path.of("../sample-schemas/trip/trip.yaml").toString();
  static final String SETUP =
      "create Flight(name = 'out', origin = 'Oslo', destination = 'Rome', price = 200, free = 1); create Trip(traveller = 'Ada', budget = 600)";
  static final String STEP = "Trip['Ada'].fly(Flight['out']); solve Trip['Ada']";

  @BeforeEach
  void beginATrip() {
    done("apply", TRIP);
    done("exec", "-e", SETUP);
    done("exec", "--in", "rome", "--deadline", "3d", "-e", STEP);
  }

  @Test
  void itIsShownAnsweredAndCancelledByItsDeadline() {
    assertThat(done("long")).contains("rome", "2026-01-04");
    assertThat(done("long", "rome"))
        .contains("Ada would be left in Rome", "question 1 on Trip['Ada']: How many bags?");
    assertThat(done("why", "Trip['Ada']")).contains("Pending in the long transaction 'rome'");
    done("long", "rome", "--answer", "1=5");
    assertThat(done("long", "rome")).contains("less than 5");
    done("long", "rome", "--answer", "2=1");
    assertThat(onDb("long", "rome", "--finish").err()).contains("Refused by Trip.comesHome");
    clock.advance(Duration.ofDays(3));
    done("exec", "-e", "");
    assertThat(done("query", "[Flight['out'].free, Trip['Ada'].bags]"))
        .containsSubsequence("1", "1");
    assertThat(onDb("long").err()).contains("No long transaction is open.");
  }

  @Test
  void misuseIsExplained() {
    assertThat(onDb("long", "--finish").err()).contains("name the long transaction");
    assertThat(onDb("long", "rome", "--finish", "--cancel").err()).contains("not both");
    assertThat(onDb("long", "paris").err()).contains("no open long transaction 'paris'");
    assertThat(onDb("exec", "--deadline", "1d", "-e", "").err()).contains("goes with --in");
    assertThat(onDb("exec", "--in", "x", "--deadline", "soon", "-e", "").err())
        .contains("--deadline", "soon");
  }
}
