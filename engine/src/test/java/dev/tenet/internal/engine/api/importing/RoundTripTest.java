package dev.tenet.internal.engine.api.importing;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.ExportFormat;
import dev.tenet.Import;
import dev.tenet.RefusedException;
import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RoundTripTest extends ImportFixture {
  static final Schema SCHEMA =
      Schema.parse(
          """
      schema: everything
      enums: {Size: [small, large, '']}
      structs: {Address: {city: string, since: date, owner: Person, tags: list<string>}}
      classes:
        Person:
          key: name
          attributes:
            {name: string, boss: Person, home: Address, seat: Seat, clubs: {type: list<Club>, inverse: members},
             orders: {type: set<Order>, inverse: buyer}, partner: {type: Person, inverse: partner}}
        Manager: {extends: Person, attributes: {level: {type: int, default: 1}}}
        Club: {attributes: {members: list<Person>}}
        Order: {attributes: {buyer: Person, previous: Order, lines: {type: list<Line>, inverse: order}}}
        Line: {attributes: {order: Order, qty: int}, derived: {twice: qty * 2}}
        Seat: {key: [order, day], attributes: {order: Order, day: date}}
        Note: {attributes: {text: string}}
        Tables: {attributes: {texts: "map<string, string>", seats: "map<Seat, Person>", rates: "map<decimal, map<date, duration>>"}}
        Sample:
          attributes:
            {n: int, price: decimal, ratio: double, ok: bool, size: Size, day: date, time: instant, wait: duration,
             colour: {type: string, default: red, required: false}, prices: list<decimal>, sizes: set<Size>, places: list<Address>}
        Job:
          attributes: {ticket: activation, secret: string}
          triggers: {watch: {when: "false", do: emit never()}}
          rules: {hide: {on: read(secret), when: "user() == 'guest'", do: "value = '***'"}}
      """);

  static final String OBJECTS =
      """
      let ada = create Manager(name = 'Ada', level = 3)
      let blank = create Person(name = '', boss = ada, partner = ada)
      let bo = create Person(name = '-Bo', boss = blank, home = {city = '', since = date('2020-02-29'), owner = ada, tags = ['a', '=b']})
      let chess = create Club(); let golf = create Club(members = [bo, ada]); create Club()
      chess.members = [ada, bo]
      let one = create Order(buyer = bo); let two = create Order(previous = one); one.previous = two
      let a = create Line(qty = 1); let b = create Line(qty = 2); create Line(); one.lines = [b, a]
      ada.seat = create Seat(order = two, day = date('2026-03-04'))
      create Sample(n = -9223372036854775807, price = 1.230, ratio = 0.00000000001, ok = false, size = 'large', day = date('2026-03-04'),
        time = instant('2026-03-04T05:06:07.000000008Z'), wait = 1ms - 3d, colour = null, prices = [1.234, 1000, 1.234], sizes = ['large', 'small'], places = [bo.home])
      create Sample(ratio = 1.125, size = '')
      let t = create Tables(); t.texts['z'] = ''; t.texts[''] = '=1'; t.texts['null'] = null; t.seats[ada.seat] = bo
      t.rates[1.250][date('2026-03-04')] = 90m; create Tables()
      """;

  /** Without ids, which belong to one database. */
  private static final List<String> CONTENT =
      List.of(
          "[{n = p.name, m = (p as Manager).level, b = p.boss.name, p = p.partner.name, h = text(p.home), d = p.seat.day, s = p.seat.order.previous.buyer.name, c = p.clubs.members.name, o = count(p.orders)} for p in Person]",
          "[{m = c.members.name} for c in Club]",
          "[{q = o.lines.qty, b = o.previous.buyer.name} for o in Order]",
          "[l.twice for l in Line]",
          "[{a = [s.price] + s.prices, n = s.n, r = s.ratio, ok = s.ok, z = s.size, d = s.day, t = s.time, w = s.wait, c = s.colour, zs = s.sizes, p = text(s.places)} for s in Sample]",
          "[{t = text(t.texts), d = keys(t.seats).day, p = values(t.seats).name, r = text(t.rates)} for t in Tables]",
          "[n.text for n in Note]");

  @Override
  Schema schema() {
    return SCHEMA;
  }

  @ParameterizedTest
  @EnumSource
  void everyTypeAndRelationshipComesBackInAnotherDatabase(ExportFormat format) {
    session.write(tx -> tx.execute(OBJECTS));
    assertRoundTrip(format);
  }

  @ParameterizedTest
  @EnumSource
  void anyTextComesBack(ExportFormat format) {
    List<String> pieces =
        List.of(
            "", " ", "'", "\"", ",", ";", "\t", "\r", "\n", "=", "-", "@", "\\", "\0", "\u001A",
            "\uFEFF", "\u00A0", "text", "sep=", "null", "{", "é", "😀", "007");
    Random random = new Random(11);
    session.write(
        tx -> {
          for (int i = 0; i < 2_000; i++) {
            tx.create(
                "Note",
                Map.of(
                    "text",
                    random
                        .ints(random.nextInt(4), 0, pieces.size())
                        .mapToObj(pieces::get)
                        .collect(joining())));
          }
          if (format != ExportFormat.CSV) {
            tx.create("Note", Map.of());
          }
        });
    assertRoundTrip(format);
  }

  @Test
  void aRowWithoutAnyValueIsKept() {
    session.write(tx -> tx.execute("create Note(); create Note(text = '')"));
    assertRoundTrip(ExportFormat.CSV);
  }

  @Test
  void aSpreadsheetSeesNoFormula() {
    session.write(
        tx ->
            tx.execute(
                "for t in ['=1+1', '+47 22', '@a', ' -1', 'a;=1', \"'=x\", \"'a\"] { create Note(text = t) }"));
    assertThat(export("Note", ExportFormat.CSV).lines())
        .containsExactly(
            "text",
            "\"'=1+1\"",
            "\"'+47 22\"",
            "\"'@a\"",
            "\"' -1\"",
            "\"a;=1\"",
            "\"''=x\"",
            "\"'a\"");
  }

  @Test
  void anImportedActivationNeverControlsALiveOne() {
    session.write(tx -> tx.execute("let job = create Job(); job.ticket = activate job.watch()"));
    Import files = csv("Job", export("Job", ExportFormat.CSV));
    assertThat(session.write(tx -> tx.importFiles(files)).warnings())
        .singleElement()
        .asString()
        .contains("count as ended");
    assertThat(query("count(distinct(Job.ticket)) == 2 and count(activations()) == 1"))
        .isEqualTo(true);
  }

  @Test
  void aMaskedValueIsNeitherLeakedNorLost() {
    session.write(tx -> tx.execute("create Job(secret = 'plans')"));
    StringWriter out = new StringWriter();
    assertThatThrownBy(
            () -> session.as("guest").read(tx -> tx.export("Job", ExportFormat.CSV, out)))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("a rule masks 'secret'");
    assertThat(out.toString()).doesNotContain("plans");
    assertThat(export("Job", ExportFormat.CSV)).contains("plans");
  }

  @Test
  void sidesOfARelationshipThatDisagreeAreAnError() {
    assertThat(
            errorOf(
                csv("Club", "self,members\nClub#1,[]\n")
                    .and(
                        "Person", file("p.jsonl", "{\"name\": \"Ada\", \"clubs\": [\"Club#1\"]}"))))
        .startsWith("Club.csv:2: column 'members': other rows disagree");
  }

  @Test
  void oneLabelForTwoDifferentRowsIsAnError() {
    assertThat(errorOf(csv("Line", "self,qty\nLine#1,1\nLine#1,1\n")))
        .contains("Line.csv:3: column 'self': 'Line#1' is already at Line.csv:2");
    assertThat(
            errorOf(
                csv("Person", "self,name,level\nManager#1,Ada,1\n")
                    .and("Manager", file("m.csv", "self,name,level\nManager#1,Ada,2\n"))))
        .contains("m.csv:2: column 'level': the same object is at Person.csv:2 with another value");
  }

  private void assertRoundTrip(ExportFormat format) {
    Import files =
        Import.of(
            SCHEMA.classes().stream()
                .map(
                    type ->
                        new Import.Source(type, file(type + "." + format, export(type, format))))
                .toList());
    try (Session other = Tenet.builder(SCHEMA).open()) {
      assertThat(other.write(tx -> tx.importFiles(files)).warnings()).isEmpty();
      CONTENT.forEach(
          content ->
              assertThat(other.<Object>read(tx -> tx.query(content)))
                  .as(content)
                  .isEqualTo(query(content)));
    }
  }

  private String export(String type, ExportFormat format) {
    StringWriter text = new StringWriter();
    session.read(tx -> tx.export(type, format, text));
    return text.toString();
  }
}
