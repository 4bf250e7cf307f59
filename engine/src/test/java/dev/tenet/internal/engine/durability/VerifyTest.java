package dev.tenet.internal.engine.durability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.Session;
import dev.tenet.internal.dsl.model.Property;
import dev.tenet.internal.engine.session.Insides;
import dev.tenet.internal.engine.state.objects.Instance;
import java.util.List;
import org.junit.jupiter.api.Test;

class VerifyTest extends SessionFixture {
  @Test
  void verifyNamesWhatDiffersFromARecount() {
    try (Session session = tickets().open()) {
      session.write(ticket(1));
      assertThat(session.verify()).isEmpty();
      plant(session, -1L);
      assertThat(session.verify()).singleElement().asString().contains("breaks Ticket.positive");
    }
  }

  @Test
  void verifyNamesAValueOfTheWrongType() {
    try (Session session = tickets().open()) {
      session.write(ticket(1));
      plant(session, "one");
      assertThat(session.verify())
          .containsExactly("Ticket#1.number holds 'one', which is not of type int");
    }
  }

  @Test
  void checkingEachCommitUndoesATransactionThatLeavesADifference() {
    try (Session session = tickets().verifyEachCommit().open()) {
      session.write(ticket(1));
      plant(session, -1L);
      assertThatThrownBy(() -> session.write(ticket(2)))
          .isInstanceOf(IllegalStateException.class)
          .hasMessageContainingAll("self-check failed", "breaks Ticket.positive");
      assertThat(query(session, "count(Ticket)")).isEqualTo(1L);
      assertThat(afterKill("Ticket.number")).isEqualTo(List.of(1L));
    }
  }

  /** Writes behind the back of the rules. */
  private static void plant(Session session, Object number) {
    Insides.of(
        session,
        tx -> {
          Instance ticket = tx.objects().byId(1);
          tx.objects().put(ticket, ((Property) ticket.type().member("number")).field(), number);
          return ticket;
        });
  }
}
