package dev.tenet.internal.engine.durability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.Message;
import dev.tenet.Outbox;
import dev.tenet.Session;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class OutboxTest extends SessionFixture {
  private final List<String> delivered = new CopyOnWriteArrayList<>();
  private volatile boolean broken = true;

  private Session open() {
    return tickets()
        .onMessage(
            message -> {
              if (broken && message.name().equals("bad")) {
                throw new IllegalStateException("no such mailbox");
              }
              delivered.add(message.name());
            })
        .open();
  }

  @Test
  void aMessageThatKeepsFailingIsShownSetAsideForGoodAndPutBack() {
    try (Session session = open()) {
      session.write(script("emit first(); emit bad(); emit last()"));
      Background.until(() -> session.outbox().status().failures() > 1);
      Outbox.Stall stall = session.outbox().status().stall();
      assertThat(stall.message().name()).isEqualTo("bad");
      assertThat(stall.error()).contains("no such mailbox");
      assertThat(stall.failures()).isGreaterThan(1);
      assertThat(stall.nextTry()).isAfterOrEqualTo(clock.instant());
      assertThat(delivered).containsExactly("first");

      session.outbox().setAside(stall.message().id());
      Background.until(() -> session.messages().size() == 1);
      assertThat(delivered).containsExactly("first", "last");
      assertThat(session.outbox().status())
          .extracting(Outbox.Status::stall, Outbox.Status::setAside)
          .containsExactly(null, 1L);
    }
    broken = false;
    try (Session session = open()) {
      session.settle();
      assertThat(session.outbox().aside(0, 9)).map(Message::name).containsExactly("bad");
      session.outbox().putBack(session.messages().get(0).id());
      session.settle();
      assertThat(delivered).containsExactly("first", "last", "bad");
      assertThat(session.outbox().status().setAside()).isZero();
      assertThatThrownBy(() -> session.outbox().setAside(2))
          .hasMessage("there is no undelivered message 2");
    }
  }
}
