package dev.tenet.internal.engine.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.tenet.Entity;
import dev.tenet.RefusedException;
import dev.tenet.Schema;
import dev.tenet.SchemaException;
import dev.tenet.Session;
import dev.tenet.Tenet;
import dev.tenet.Transaction;
import dev.tenet.internal.engine.value.Throwables;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The callback catches what was thrown, and goes on. */
class CaughtTest {
  private static final Schema SCHEMA =
      Schema.parse(
          """
      schema: purses
      functions:
        screen: {params: {n: int}, returns: int}
      classes:
        Purse:
          key: owner
          attributes: {owner: string, coins: int, notes: int}
          derived: {screenedNotes: screen(notes)}
          constraints:
            screened: {check: screen(coins) < 100, priority: 1}
            covered: coins >= 0
            fewNotes: {check: screenedNotes < 10, mode: deferred}
      """);

  private Throwable next;
  private final Session session = Tenet.builder(SCHEMA).function("screen", this::screen).open();

  static Stream<Throwable> throwables() {
    return Stream.of(
        new IllegalStateException(),
        new IOException(),
        new NoClassDefFoundError(),
        new AssertionError(),
        new OutOfMemoryError(),
        new StackOverflowError());
  }

  @BeforeEach
  void fill() {
    session.write(tx -> tx.execute("create Purse(owner = 'Ida', coins = 5, notes = 1)"));
  }

  @AfterEach
  void theDatabaseIsSound() {
    try (session) {
      assertThat(session.verify()).isEmpty();
    }
  }

  @ParameterizedTest
  @MethodSource("throwables")
  void whatCutsAnOperationShortDoomsItsTransaction(Throwable thrown) {
    assertThatThrownBy(
            () ->
                session.write(
                    tx -> {
                      next = thrown;
                      assertThatThrownBy(() -> purse(tx).set("coins", -50));
                      assertThatThrownBy(() -> tx.query("1")).isInstanceOf(RefusedException.class);
                    }))
        .isInstanceOf(RefusedException.class)
        .cause()
        .isSameAs(thrown);
    assertThat(coins()).isEqualTo(5L);
  }

  @Test
  void aReadThatLeavesDerivedValuesHalfComputedDoomsItToo() {
    assertThatThrownBy(
            () ->
                session.write(
                    tx -> {
                      purse(tx).set("notes", 50);
                      next = new IOException();
                      assertThatThrownBy(() -> purse(tx).get("screenedNotes"))
                          .isInstanceOf(IOException.class);
                    }))
        .hasMessageContaining("left half done by java.io.IOException");
  }

  @ParameterizedTest
  @MethodSource("throwables")
  void aSavepointUndoesItAndTheTransactionGoesOn(Throwable thrown) {
    session.write(
        tx -> {
          next = thrown;
          assertThatThrownBy(
              () -> tx.attempt(() -> purse(tx).set("coins", -50)).ifPresent(Throwables::rethrow));
          purse(tx).set("coins", purse(tx).get("coins", Long.class) + 1);
        });
    assertThat(coins()).isEqualTo(6L);
  }

  @Test
  void aCallThatHasChangedNothingDoomsNothing() {
    session.write(
        tx -> {
          purse(tx).set("notes", 2);
          assertThatThrownBy(() -> purse(tx).set("coins", "many"))
              .isInstanceOf(IllegalArgumentException.class);
          assertThatThrownBy(() -> tx.execute("Purse['Ida'].coin = 1"))
              .isInstanceOf(SchemaException.class);
          next = new IOException();
          assertThatThrownBy(() -> tx.query("screen(1)")).isInstanceOf(IOException.class);
          purse(tx).set("coins", 7);
        });
    assertThat(coins()).isEqualTo(7L);
  }

  @ParameterizedTest
  @MethodSource("throwables")
  void aBlockEndsWhateverLeavesIt(Throwable thrown) {
    session.write(
        tx -> {
          assertThatThrownBy(
                  () -> tx.rules("Purse.covered").ignore(() -> Throwables.rethrow(thrown)))
              .isSameAs(thrown);
          assertThatThrownBy(
                  () ->
                      tx.rules("constraints")
                          .suspend(
                              () ->
                                  tx.attempt(() -> tx.execute("abort 'no'"))
                                      .ifPresent(Throwables::rethrow)))
              .hasMessageContaining("no");
        });
    assertThat(session.<Object>read(tx -> tx.query("distinct([r.status for r in rules()])")))
        .isEqualTo(List.of("enforced"));
  }

  @ParameterizedTest
  @MethodSource("throwables")
  void theChecksThatABlockPassedOverRunWhateverLeavesIt(Throwable thrown) {
    Consumer<Transaction> work =
        tx ->
            assertThatThrownBy(
                () ->
                    tx.rules("Purse.covered")
                        .ignore(
                            () -> {
                              purse(tx).set("coins", -1);
                              Throwables.rethrow(thrown);
                            }));
    assertThatThrownBy(() -> session.write(work)).hasMessageContaining("Refused by Purse.covered");
  }

  @Test
  void aTransactionThatWasCutShortLeavesItsIdempotencyKeyUnused() {
    Consumer<Transaction> work =
        tx -> {
          Throwable unused = catchThrowable(() -> purse(tx).set("coins", 8));
        };
    next = new NoClassDefFoundError();
    assertThatThrownBy(() -> session.writeOnce("k", work)).isInstanceOf(RefusedException.class);
    session.writeOnce("k", work);
    assertThat(coins()).isEqualTo(8L);
  }

  private Object screen(List<Object> arguments) {
    Throwable thrown = next;
    next = null;
    if (thrown != null) {
      throw Throwables.rethrow(thrown);
    }
    return arguments.get(0);
  }

  private static Entity purse(Transaction tx) {
    return tx.find("Purse", "Ida").orElseThrow();
  }

  private Object coins() {
    return session.read(tx -> purse(tx).get("coins"));
  }
}
