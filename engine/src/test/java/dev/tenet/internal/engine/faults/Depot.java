package dev.tenet.internal.engine.faults;

import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Statistics;
import dev.tenet.Tenet;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;

/** A schema with every kind of state in memory, and transactions that change each kind. */
final class Depot {
  static final String YAML =
      """
      schema: depot
      classes:
        Bay:
          key: code
          attributes:
            code: string
            crates: {type: set<Crate>, inverse: bay}
            tags: list<string>
            audits: {type: int, default: 0}
          derived:
            load: sum(crates.kg)
            heaviest: max(crates.kg)
            allSealed: all(c.sealed for c in crates)
            ofGrade: count(c for c in Crate if c.grade == code)
          constraints:
            light: {check: load <= 100000, mode: deferred}
            fewTags: {check: count(tags) <= 40, repair: tags -= first(tags)}
          rules:
            busy: {when: load > 500, do: emit busy(bay = code)}
            moved: {on: changed(load), do: audits += 1}
        Crate:
          key: n
          attributes:
            n: int
            kg: decimal
            grade: string
            seal: {type: string, unique: true}
            sealed: {type: bool, default: false}
            bay: Bay
            under: {type: Crate, onDelete: clear}
            shipOn: instant
          derived:
            depth: {type: int, value: 1 + (under.depth ?? 0)}
          methods:
            shake: kg += 0.001
          constraints:
            positive: kg > 0
          triggers:
            inspect: {params: {at: Bay}, when: sealed, within: 1d, do: emit inspected(), timeout: emit late()}
          rules:
            rough: {on: called(shake) then called(shake), window: 1h, do: grade = 'rough'}
            ship: {on: at(shipOn), do: emit shipped()}
            gone: {on: deleting, run: separate, do: emit gone(kg = kg)}
        Label:
          attributes: {crate: {type: Crate, onDelete: cascade}}
      """;

  static final Schema SCHEMA = Schema.parse(YAML);

  /** Enough rows to fill a chunk, and keys with one hash code. */
  static final String SETUP =
      """
      let a = create Bay(code = 'Aa'); let b = create Bay(code = 'BB')
      for i in range(1, 255) {
        let c = create Crate(n = i, kg = i, grade = 'Aa', seal = text(i), bay = a)
        if i % 9 == 0 { activate c.inspect(b); create Label(crate = c); c.shake() }
      }
      for i in range(0, 8) { a.tags += text(i) }
      Crate[2].under = Crate[1]; suspend Crate.gone
      """;

  static final List<String> SCRIPTS =
      List.of(
          "for i in range(300, 304) { create Crate(n = i, kg = 300.5, grade = 'BB', bay = Bay['BB'], shipOn = now() + 1h) }",
          "Crate[254].kg = 0.25; Crate[9].bay = Bay['BB']; Crate[9].sealed = Crate[9].kg > 99; Crate[7].seal = 'x'; Crate[1].under = Crate[3]",
          "Crate[4].kg = 5; delete Crate[9]; delete Crate[1]; delete Crate[254]",
          "Bay['Aa'].tags += 'ninth'; Bay['Aa'].tags -= '3'; Bay['BB'].code = 'C#'; Crate[18].shake(); Crate[5].shake()",
          "activate Crate[4].inspect(Bay['Aa']); ignore Crate.positive for Crate[4] { Crate[4].kg = -1; Crate[4].kg = 2 }; emit note()",
          "attempt { Crate[6].kg = 7; delete Crate[18]; Crate[8].kg = 0 } else { Crate[6].kg = 9 }; suspend Bay.light for Bay['Aa']");

  private static final String EVERYTHING =
      """
      text([{n = c.n, kg = c.kg, grade = c.grade, seal = c.seal, bay = c.bay.code, under = c.under.n, depth = c.depth, ship = c.shipOn} for c in Crate])
      + text([{code = b.code, tags = b.tags, audits = b.audits, load = b.load, top = b.heaviest, same = b.ofGrade, crates = b.crates.n} for b in Bay])
      + text(Label.crate.n) + text(activations()) + text([r.status for r in rules()])
      """
          .replace('\n', ' ');

  private Depot() {}

  static Session open(Tenet.Builder builder) {
    Session session = builder.clock(Clock.fixed(Instant.EPOCH, ZoneOffset.UTC)).open();
    session.write(tx -> tx.execute(SETUP));
    return session;
  }

  /** All that can be seen of a database, but for ids. */
  static String state(Session session) {
    Statistics counts = session.statistics();
    return session.read(tx -> tx.query(EVERYTHING))
        + " "
        + List.of(
            counts.activations(), counts.waitingActions(), counts.messages(), session.nextDue());
  }
}
