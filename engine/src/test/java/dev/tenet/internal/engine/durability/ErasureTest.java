package dev.tenet.internal.engine.durability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.Commit;
import dev.tenet.EndedAttempt;
import dev.tenet.Entity;
import dev.tenet.Failure;
import dev.tenet.Message;
import dev.tenet.ObjectRef;
import dev.tenet.RefusedException;
import dev.tenet.Revision;
import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.TaskOffer;
import dev.tenet.Tenet;
import dev.tenet.Transaction;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ErasureTest extends SessionFixture {
  private static final long ADA = 1;
  private static final long BOB = 2;
  private static final long VISIT = 3;
  private static final String ERASE =
      "let p = Patient['ada@example.org']; ignore Patient.farewell { delete p }; forget p";

  private Session session;

  @BeforeEach
  void open() {
    session = Tenet.builder(Clinic.SCHEMA).directory(db()).clock(clock).verifyEachCommit().open();
    run(
        """
        let ada = create Patient(email = 'ada@example.org', name = 'Ada Lovelace', city = 'London', fee = 40)
        create Patient(email = 'bob@example.org', name = 'Bob Babbage', city = 'London', fee = 50)
        create Visit(patient = ada, number = 1)
        """);
  }

  @AfterEach
  void close() {
    session.close();
  }

  private Commit run(String statements) {
    return session.write(script(statements));
  }

  private void reopen() {
    session.close();
    session = Tenet.builder(db()).clock(clock).open();
  }

  private void assertGone(String... texts) {
    session.backup(Trees.write(Map.of(), folder.resolve("backup")));
    assertThat(Clinic.holders(folder.resolve("backup"), texts)).isEmpty();
    session.compact();
    assertThat(Clinic.holders(db(), texts)).isEmpty();
    assertThat(session.verify()).isEmpty();
  }

  @Test
  void aDeletedObjectLeavesItsHistoryAndTheFilesButOthersKeepTheirOwn() {
    run(
        "Patient['ada@example.org'].fee = 45; first(Visit).number = 2; Patient['bob@example.org'].fee = 55");
    run("first(Visit).patient = Patient['bob@example.org']");
    List<String> bobs = Clinic.history(session, BOB);
    assertThat(Clinic.holders(db(), "Lovelace")).isNotEmpty();

    assertThat(run(ERASE).warnings()).isEmpty();

    assertGone("Lovel", "ada@example.org");
    reopen();
    assertThat(Clinic.history(session, ADA)).isEmpty();
    assertThat(Clinic.history(session, BOB)).isEqualTo(bobs);
    assertThat(Clinic.history(session, VISIT))
        .contains(
            "Visit#3.patient #1 -> Patient['bob@example.org']",
            "Visit#3.number 1 -> 2",
            "Visit#3.tag 'visit 1' -> 'visit 2'",
            "Visit#3.title '[forgotten]' -> 'BOB BABBAGE 2'",
            "Visit#3.fee '[forgotten]' -> 55");
  }

  @Test
  void aLivingObjectKeepsItsPresentValuesAndStartsANewHistory() {
    run("Patient['ada@example.org'].notes += 'has the gout'");
    Commit commit = run("let p = Patient['ada@example.org']; p.notes = []; forget p");
    assertThat(commit.warnings())
        .containsExactly("'forget' could not erase the present text of Patient#1: email, name");
    assertGone("gout");
    assertThat(query(session, "Patient.name")).isEqualTo(List.of("Ada Lovelace", "Bob Babbage"));
    run("Patient['ada@example.org'].fee = 41");
    assertThat(Clinic.history(session, ADA))
        .containsExactly("Patient['ada@example.org'].fee 40 -> 41");
  }

  @Test
  void aRefusalAnAttemptOrADryRunForgetsNothing() {
    List<String> before = Clinic.history(session, ADA);
    assertThatThrownBy(() -> run("forget Patient; abort 'no'"))
        .isInstanceOf(RefusedException.class);
    run("attempt { forget Patient; abort 'no' }; first(Visit).remark = 'x'");
    assertThat(session.dryRun(script("forget first(Patient)")).warnings()).hasSize(1);
    assertThat(Clinic.history(session, ADA)).isNotEmpty().isEqualTo(before);
    run("forget Patient; attempt { forget Patient; abort 'no' }");
    assertThat(Clinic.history(session, ADA)).isEmpty();
  }

  @Test
  void javaForgetsAnObjectDeletedInThisTransactionOrAnEarlierOne() {
    run("ignore Patient.farewell; delete Patient['bob@example.org']");
    session.write(
        tx -> {
          Entity ada = tx.byId(ADA).orElseThrow();
          ada.delete();
          ada.forget();
          tx.forget(BOB);
          assertThatThrownBy(() -> tx.forget(99)).hasMessage("no object has ever had the id 99");
        });
    assertGone("Lovel", "Babbage", "@example.org");
    assertThatThrownBy(
            () ->
                session.read(
                    tx -> {
                      tx.forget(ADA);
                      return 0;
                    }))
        .hasMessageContaining("read transaction");
  }

  @Test
  void aRememberedAnswerIsRedactedAndItsRequestStillRunsOnlyOnce() {
    Consumer<Transaction> greet =
        script(
            "let p = Patient['ada@example.org']; warn p.greeting; emit bill(to = p, fee = p.fee); first(Visit).number += 1");
    Commit first = session.writeOnce("greet-ada@example.org", greet);
    Commit bobs = session.writeOnce("bob", script("warn 'Bob Babbage of London'"));
    assertThatThrownBy(() -> session.writeOnce("refused", script("first(Patient).fee = -1")))
        .hasMessageContaining("Ada Lovelace");
    assertThatThrownBy(
            () ->
                session.writeOnce(
                    "never kept",
                    script("let p = first(Patient); p.name = 'Augusta'; abort p.name")))
        .hasMessageContaining("Augusta");
    session.acknowledge(session.messages());
    session.writeOnce("erase", script("warn first(Patient).fee; " + ERASE));

    assertGone("Lovel", "ada@example.org", "Augusta");
    reopen();
    Commit again = session.writeOnce("greet-ada@example.org", greet);
    assertThat(again.sequence()).isEqualTo(first.sequence());
    assertThat(again.warnings()).containsExactly("[forgotten]");
    assertThat(again.messages().get(0).fields())
        .isEqualTo(Map.of("to", new ObjectRef("Patient", ADA, "Patient#1"), "fee", "[forgotten]"));
    assertThat(query(session, "first(Visit).number")).isEqualTo(2L);
    assertThat(session.writeOnce("bob", greet)).isEqualTo(bobs);
    assertThat(session.writeOnce("erase", greet).warnings()).containsExactly("[forgotten]");
    assertThatThrownBy(() -> session.writeOnce("refused", greet))
        .hasMessage("Refused by Patient.affordable: [forgotten]\nNothing was saved.");
  }

  @Test
  void earlierLabelsAndThoseOfObjectsWithItInTheirKeyGo() {
    run(
        "create Card(patient = first(Patient), number = 1); create Card(patient = Patient['bob@example.org'], number = 1)");
    run("delete Card");
    run(
        "first(Patient).email = 'countess@example.org'; create Card(patient = first(Patient), number = 2)");
    session.as("countess@example.org").write(script("first(Visit).remark = 'by herself'"));
    run(ERASE.replace("ada@", "countess@"));
    assertGone("ada@", "countess");
    assertThat(Clinic.history(session, 4)).endsWith("deleted Card#4");
    assertThat(Clinic.history(session, 5)).endsWith("deleted Card[Patient['bob@example.org'], 1]");
  }

  @Test
  void whatIsInUseIsNamedAndLeavesTheFilesByItselfOnceItEnds() {
    run(
        """
        let p = Patient['ada@example.org']
        emit letter(to = p.name)
        start p.call(p.email)
        activate Patient['bob@example.org'].remind('ask ' + p.name)
        first(Visit).remark = 'with Ada Lovelace'
        p.fee = 13
        """);
    Commit commit = run("let p = Patient['ada@example.org']; delete p; forget p");
    assertThat(commit.warnings())
        .map(
            warning ->
                warning
                    .replace("'forget' could not erase ", "")
                    .replaceAll("(failure|activation) \\d+", "$1 N"))
        .containsExactly(
            "the undelivered message 1 (letter)",
            "failure N, an action of Patient.audit on Patient#1",
            "a waiting action of Patient.farewell on Patient#1",
            "the unfinished task Patient.call on Patient#1",
            "the arguments of activation N of Patient.remind on Patient#2",
            "a copy in Visit#3: remark");
    assertThat(session.read(Transaction::failures))
        .map(Failure::message)
        .containsExactly("[forgotten]");
    run("first(Visit).remark = null; forget first(Visit)");
    reopen();

    TaskOffer offer = session.tasks().take(List.of(), 1, Duration.ZERO).get(0);
    session.tasks().fail(offer.token(), "ada@example.org does not answer", true);
    session.write(tx -> tx.discard(tx.failures().get(0).id()));
    run("clear Patient.farewell; first(Patient).fee = 7");
    reopen();
    assertThat(session.messages())
        .map(Message::name)
        .containsExactlyInAnyOrder("letter", "farewell", "reminder");
    session.acknowledge(session.messages());
    session.close();
    assertThat(Clinic.holders(db(), "Lovel", "ada@example.org")).isEmpty();
  }

  @Test
  void aRememberedEventIsNamedAndGoesWithItsWindow() {
    run("first(Patient).name = 'Augusta'");
    assertThat(run("forget first(Patient)").warnings())
        .contains(
            "'forget' could not erase an event that Patient.restless remembers until 2026-01-01T01:00:00Z");
    reopen();
    clock.set(3_601);
    session.settle();
    session.close();
    assertThat(Clinic.holders(db(), "Lovel")).isEmpty();
  }

  @Test
  void pastAttemptsAndLateSuccessesLoseTheirText() {
    run(
        "start first(Patient).call('1'); start first(Patient).call('2'); start last(Patient).call('3')");
    List<TaskOffer> offers = session.tasks().take(List.of(), 3, Duration.ZERO);
    session.tasks().fail(offers.get(0).token(), "her line 0207946 is dead", true);
    session.tasks().fail(offers.get(2).token(), "his line is busy", true);
    clock.set(120);
    session.tasks().complete(offers.get(1).token(), "spoke of her engine");
    run(ERASE);
    assertGone("0207946", "her engine");
    assertThat(session.<List<EndedAttempt>>read(tx -> tx.attempts(BOB, 5)))
        .map(EndedAttempt::detail)
        .containsExactly("his line is busy");
  }

  @ParameterizedTest
  @ValueSource(strings = {"email: string, more: int", "email: string"})
  void aMigrationCanForgetWhetherItCopiesTheDatabaseOrNot(String attributes) {
    session.close();
    String text = "{schema: list, version: %d, classes: {Reader: {attributes: {%s}}}%s}";
    Path directory = folder.resolve("list");
    try (Session list =
        Tenet.builder(Schema.parse(text.formatted(1, "email: string, more: int", "")))
            .directory(directory)
            .open()) {
      list.write(
          script(
              "create Reader(email = 'ada@example.org'); first(Reader).email = 'countess@example.org'"));
      list.compact();
      list.apply(
          Schema.parse(
              text.formatted(
                  2, attributes, ", migrate: {do: 'first(Reader).email = null; forget Reader'}")),
          true);
      assertThat(Clinic.history(list, 1)).isEmpty();
    }
    assertThat(Clinic.holders(directory, "example.org")).isEmpty();
  }

  @Test
  void aReadThatBeganBeforeStillSeesTheHistory() {
    List<Revision> seen =
        session.read(
            tx -> {
              Background.start(() -> run(ERASE)).join();
              return tx.history(ADA, null, 10);
            });
    assertThat(seen).isNotEmpty();
    assertThat(Clinic.history(session, ADA)).isEmpty();
  }

  @Test
  void aDatabaseOfTheFirstReleaseCanBeErasedFrom() {
    session.close();
    clock.set(FormatOneFixture.SECOND);
    Trees.write(FormatOneFixture.stored(), db());
    try (Session reading = Tenet.builder(db()).clock(clock).readOnly().open()) {
      reading.backup(folder.resolve("before"));
    }
    assertThat(folder.resolve("before/tenet.format")).hasContent("Tenet database, format 1");
    assertThat(Clinic.holders(folder.resolve("before"), "Ada")).isNotEmpty();

    session = Tenet.builder(db()).clock(clock).open();
    session.acknowledge(session.messages());
    String erase = "let p = Person['Ada']; p.name = 'Anon'; forget p";
    assertThat(session.dryRun(script(erase)).warnings())
        .anyMatch(warning -> warning.contains("an action of Parcel.deliver"));
    // She is the user of every stored action.
    session.write(
        tx -> {
          tx.discard(tx.failures().get(0).id());
          tx.rules("moved").enforce();
          tx.rules("Thing.audit").enforce();
        });
    run("create Person(name = 'Cy')");
    clock.set(2 * FormatOneFixture.SECOND);
    session.settle();
    run(erase);
    assertGone("Ada");
    assertThat(query(session, "Thing[1].owner.name")).isEqualTo("Anon");
    assertThat(session.writeOnce("second", script("abort 'again'")).messages())
        .map(Message::name)
        .containsExactly("second");
  }
}
