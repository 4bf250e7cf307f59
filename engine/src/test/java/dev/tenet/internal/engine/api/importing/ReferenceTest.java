package dev.tenet.internal.engine.api.importing;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.Import;
import dev.tenet.RefusedException;
import dev.tenet.Schema;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReferenceTest extends ImportFixture {
  private static final Schema SCHEMA =
      Schema.parse(
          """
      schema: office
      classes:
        Person:
          key: name
          attributes: {name: string, boss: Manager, desk: Desk}
        Manager:
          extends: Person
          attributes: {staff: {type: set<Person>, inverse: boss}}
          derived: {headcount: count(staff)}
        Desk:
          key: number
          attributes: {number: decimal, user: {type: Person, inverse: desk}}
        Badge:
          key: owner
          attributes: {owner: Person}
        Entry:
          attributes: {badge: Badge, person: Person}
      """);

  @Override
  Schema schema() {
    return SCHEMA;
  }

  @Test
  void referencesPointForwardAcrossFilesAndToSubclasses() {
    Import files =
        csv("Entry", "PersonId\nCy\n")
            .and("Person", file("a.csv", "name,boss_id\nAda,Bo\n"))
            .and("Manager", file("b.csv", "name,boss,headcount\nBo,Cy,2\nCy,,1\n"))
            .and("Person", file("c.csv", "name,boss\nDi,Bo\n"));

    assertThat(load(files))
        .containsExactly(entry("Entry", 1L), entry("Person", 2L), entry("Manager", 2L));
    assertThat(query("Person.name")).isEqualTo(List.of("Ada", "Bo", "Cy", "Di"));
    assertThat(query("Person['Ada'].boss.boss == first(Entry).person")).isEqualTo(true);
  }

  @Test
  void aKeyMayItselfBeAReferenceToANewOrAnOldObject() {
    session.write(
        tx ->
            tx.execute(
                "create Badge(owner = create Person(name = 'Old')); create Person(name = 'Mid')"));
    load(
        csv("Entry", "badge\nNew\nMid\nOld\n")
            .and("Badge", file("b.csv", "owner\nMid\nNew\n"))
            .and("Person", file("p.csv", "name\nNew\n")));

    assertThat(query("Entry.badge.owner.name")).isEqualTo(List.of("New", "Mid", "Old"));
  }

  @Test
  void numbersInKeysCompareByValue() {
    session.write(tx -> tx.execute("create Desk(number = 2.5)"));
    load(
        csv("Person", "name,desk\nAda,10\nBo,2.50\n")
            .and("Desk", file("d.csv", "number\n10.00\n")));

    assertThat(query("Desk.user.name")).isEqualTo(List.of("Bo", "Ada"));
  }

  @Test
  void aKeyThatNamesNothingOrTheWrongClassIsListedInLineOrderWithOtherFaults() {
    assertThat(errorOf(csv("Person", "name,boss,desk\nAda,Nobody,\nBo,Ada,4x\n")).lines())
        .containsExactly(
            "Person.csv:2: column 'boss': no Manager has the key 'Nobody'",
            "Person.csv:3: column 'desk': '4x' is not a number",
            "Person.csv:3: column 'boss': the key 'Ada' belongs to an object of class Person, not Manager",
            "2 bad rows. Nothing was imported.");
  }

  @Test
  void anUnreadableFileDoesNotMakeEveryReferenceIntoItAnError() {
    assertThat(
            errorOf(
                csv("Person", "name,boss\nAda,Bo\n").and("Manager", folder.resolve("absent.csv"))))
        .isEqualTo("absent.csv: no such file\nNothing was imported.");
  }

  @Test
  void bothSidesOfAOneToOneLinkMayBeGiven() {
    load(
        csv("Person", "name,desk\nAda,1\nBo,2\n")
            .and("Desk", file("d.csv", "number,user\n1,Ada\n2,\n")));
    assertThat(query("Desk.user.name")).isEqualTo(List.of("Ada", "Bo"));
  }

  @Test
  void rowsThatContradictEachOtherAboutAOneToOneLinkAreAnError() {
    assertThat(
            errorOf(
                csv("Person", "name,desk\nAda,1\nBo,1\n")
                    .and("Desk", file("d.csv", "number\n1\n"))))
        .contains("Person.desk is one-to-one");
  }

  @Test
  void aRepeatedKeyIsRefusedLikeAnyOther() {
    assertThatThrownBy(() -> load(csv("Person", "name\nAda\nAda\n")))
        .isInstanceOfSatisfying(
            RefusedException.class, refusal -> assertThat(refusal.rule()).isEqualTo("Person.key"))
        .hasMessageContainingAll("Person.csv:2", "Person.csv:3");
  }
}
