package dev.tenet.internal.engine.session;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.Message;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DeliveryTest {
  @Test
  void closingInterruptsAHandlerThatOutlastsItsPatienceAndKeepsTheMessage()
      throws InterruptedException {
    List<Message> acknowledged = new CopyOnWriteArrayList<>();
    CompletableFuture<Thread> handling = new CompletableFuture<>();
    Consumer<Message> stuck =
        message -> {
          handling.complete(Thread.currentThread());
          try {
            new CountDownLatch(1).await();
          } catch (InterruptedException e) {
            throw new IllegalStateException(e);
          }
        };
    Delivery.Source source =
        new Delivery.Source() {
          @Override
          public void awaitDurable(long sequence) {}

          @Override
          public long acknowledge(Message message) {
            acknowledged.add(message);
            return 1;
          }
        };
    Delivery delivery =
        new Delivery(List.of(new Settings.Handler(null, stuck)), source, Duration.ofMillis(20));
    delivery.start();
    delivery.offer(new Message(1, "a", Map.of(), Instant.EPOCH), 1);
    Thread thread = handling.join();
    delivery.finish();
    thread.join();
    assertThat(acknowledged).isEmpty();
  }
}
