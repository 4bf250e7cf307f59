package dev.tenet.internal.engine.durability;

import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import dev.tenet.internal.engine.session.LiveSession;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Writes the database that stands for format 1: every type and every kind of record, partly in the
 * checkpoint and partly in the log. Once the format is released, the stored copy must stay as it
 * is.
 */
final class FormatOneFixture {
  private static final String SCHEMA =
      """
    schema: fixture
    zone: Europe/Oslo
    drl: [fixture.drl]
    enums:
      Colour: [red, green]
    structs:
      Address: {city: string, zip: int, keeper: Person}
    classes:
      Person:
        key: name
        attributes:
          name: string
          things: {type: set<Thing>, inverse: owner}
          friends: set<Person>
          notes: list<string>
        derived:
          worth: sum(things.price)
        constraints:
          modest: worth < 1000
      Thing:
        key: code
        attributes:
          code: int
          owner: Person
          label: string
          price: decimal
          weight: double
          sold: bool
          made: date
          seen: instant
          warranty: duration
          colour: Colour
          address: Address
          watch: activation
          sizes: list<int>
          tags: set<string>
        triggers:
          sale:
            params: {buyer: Person}
            when: sold
            within: 2d
            do: buyer.notes += 'bought'
            timeout: buyer.notes += 'gave up'
          daily: {perpetual: true, on: every(1d), missed: all, do: sizes += 0}
          noon: {on: "cron('0 12 * * *')", do: seen = due}
          twice: {on: changed(label) then changed(label), window: 1h, do: tags += 'restless'}
          audit: {on: changed(weight), do: tags += 'audited'}
      Gadget:
        extends: Thing
        attributes:
          volts: int
      Parcel:
        attributes: {to: string}
        rules:
          deliver:
            on: created
            run: separate
            retry: {times: 1, after: 1h}
            do: |
              if Person[to] == null { abort 'nobody there' }
              Person[to].notes += 'parcel'
    """;

  private static final String DRL =
      """
      rule "moved" agenda-group "separate"
      when $thing : Thing(code == 1, $address : address)
      then $address.getKeeper().addToNotes($address.getCity() + " " + $thing.getCode()); end
      """;

  private static final String IN_CHECKPOINT =
      """
    let ada = create Person(name = 'Ada', notes = ['b', 'a', 'b'])
    let bob = create Person(name = 'Bob', friends = [ada])
    let thing = create Thing(code = 1, owner = ada, label = label, price = 12.50, weight = weight, sold = false, made = made, seen = seen, warranty = warranty, colour = 'green')
    thing.address = {city = 'Oslo', zip = 150, keeper = bob}
    thing.sizes = [3, least, 3]
    thing.tags = ['new', broken]
    thing.watch = activate thing.sale(bob)
    create Gadget(code = 2, owner = bob, price = huge * 0, volts = 230)
    create Thing(code = 3, price = huge)
    create Parcel(to = 'Nobody')
    emit first(thing = thing, price = thing.price)
    """;

  private static final String IN_LOG =
      """
    let gadget = Thing[2]
    activate gadget.sale(Person['Ada'])
    activate gadget.daily()
    activate gadget.noon()
    activate gadget.twice()
    activate gadget.audit()
    suspend Thing.audit
    ignore Person.modest for Person['Bob']
    gadget.price = 5000
    gadget.label = 'once'
    gadget.weight = 1
    delete create Parcel(to = 'Cy')
    emit second(names = Person.name)
    """;

  static final Map<String, Object> VALUES =
      Map.of(
          "label",
          "Blåbær 🫐",
          "broken",
          "half \ud83e",
          "weight",
          0.1,
          "made",
          LocalDate.of(1969, 7, 20),
          "seen",
          Instant.parse("2025-12-31T23:59:59.123456789Z"),
          "warranty",
          Duration.ofDays(730).plusNanos(1),
          "least",
          Long.MIN_VALUE,
          "huge",
          new BigDecimal("-123456789012345678901234567890.120"));

  /** When the last commit was made. */
  static final long SECOND = 3600;

  private FormatOneFixture() {}

  /** Takes the directory to replace, {@code engine/src/test/resources/format-1/database}. */
  public static void main(String[] arguments) throws IOException {
    Path target = Path.of(arguments[0]);
    Path scratch = Files.createTempDirectory("fixture");
    if (Files.exists(target) && !Tenet.exists(target)) {
      throw new IllegalArgumentException(target + " is not a database, so it is not replaced");
    }
    Trees.copy(write(scratch), target);
    Files.delete(Trees.write(Map.of(), scratch));
  }

  /** Gives the new database, which lies within the folder. */
  static Path write(Path folder) {
    HandClock clock = new HandClock();
    try (Session session =
        Tenet.builder(schema(folder, text -> text))
            .directory(folder.resolve("live"))
            .clock(clock)
            .open()) {
      session
          .as("ada")
          .write(
              tx -> {
                tx.rules("moved").suspend();
                tx.execute(IN_CHECKPOINT, VALUES);
              });
      ((LiveSession) session).checkpoint();
      clock.set(SECOND);
      session.writeOnce("second", tx -> tx.execute(IN_LOG));
      session.backup(folder.resolve("written"));
    }
    return folder.resolve("written");
  }

  static Schema schema(Path folder, UnaryOperator<String> edit) {
    try {
      Files.writeString(folder.resolve("fixture.drl"), DRL);
      return Schema.load(Files.writeString(folder.resolve("fixture.yaml"), edit.apply(SCHEMA)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Map<String, byte[]> stored() {
    try {
      return Trees.read(Path.of(FormatOneFixture.class.getResource("/format-1/database").toURI()));
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
