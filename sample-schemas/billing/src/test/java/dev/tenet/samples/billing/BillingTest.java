package dev.tenet.samples.billing;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.tenet.RefusedException;
import dev.tenet.Session;
import dev.tenet.samples.billing.model.BillingRules;
import dev.tenet.samples.billing.model.Customer;
import dev.tenet.samples.billing.model.Invoice;
import dev.tenet.spring.test.AutoConfigureTenetTest;
import dev.tenet.testkit.VirtualClock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.http.HttpMethod;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;
import org.springframework.test.context.bean.override.convention.TestBean;

@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT)
@AutoConfigureTenetTest(clock = "2026-01-31T12:00:00Z")
class BillingTest {
  private static final FakeProvider PROVIDER = new FakeProvider(0);
  private static final List<String> MAILS = new CopyOnWriteArrayList<>();

  @TestBean Mailer mailer;
  @Autowired Session session;
  @Autowired VirtualClock clock;
  private Client client;

  static Mailer mailer() {
    return new Mailer() {
      @Override
      void send(String to, String text) {
        MAILS.add(to + ": " + text);
      }
    };
  }

  @DynamicPropertySource
  static void provider(DynamicPropertyRegistry properties) {
    properties.add("billing.provider", PROVIDER::address);
  }

  @BeforeEach
  void connect(@Value("${local.server.port}") int port) {
    client = new Client(port);
    PROVIDER.charges.clear();
    PROVIDER.declines = true;
    MAILS.clear();
  }

  @AfterAll
  static void stop() {
    PROVIDER.close();
  }

  /** The clock must not pass a charge's timeout while a busy machine is still making the call. */
  private void awaitCharges() {
    await()
        .atMost(Duration.ofMinutes(1))
        .until(() -> session.read(tx -> tx.tasks("", 0, 1).isEmpty()));
  }

  private void advanceTo(String instant) {
    awaitCharges();
    clock.advanceTo(Instant.parse(instant));
    awaitCharges();
  }

  @Test
  void aSubscriptionIsChargedEachMonthAndReported() {
    client.register("ada", "UTC");
    client.subscribe(1, "9.50");
    client.subscribe(1, "5.13");
    advanceTo("2026-02-28T00:00:00Z");
    advanceTo("2026-03-31T00:00:00Z");

    assertThat(PROVIDER.charges.values()).hasSize(3).containsOnly("{\"payer\":1,\"amount\":9.50}");
    assertThat(client.get("/invoices/5")).contains("'issued':'2026-03-31'");
    assertThat(client.get("/report"))
        .isEqualTo(
            Stream.of("01", "02", "03")
                .map("{'month':'2026-%s','invoices':2,'billed':14.63,'paid':9.50}"::formatted)
                .collect(joining(",", "200 [", "]")));
  }

  @Test
  void aRefusalLeavesNoGapInTheNumbers() {
    client.register("ada", "UTC");
    client.subscribe(1, "1");
    assertThat(client.subscribe(1, "0"))
        .startsWith("409")
        .contains(BillingRules.SUBSCRIPTION_PRICED);
    assertThatThrownBy(
            () ->
                session.write(
                    tx -> tx.execute("first(Subscription).bill(); abort 'changed my mind'")))
        .isInstanceOf(RefusedException.class);
    client.subscribe(1, "2");

    assertThat(
            session.<List<Long>>read(
                tx -> Invoice.all(tx).stream().map(Invoice::getNumber).toList()))
        .containsExactly(1L, 2L);
  }

  @Test
  void badRequestsAreTurnedAway() {
    assertThat(client.register("ada", "Mars/Olympus")).startsWith("400");
    assertThat(client.subscribe(1, "1")).startsWith("404");
    client.register("ada", "UTC");
    assertThat(client.subscribe(1, "null")).startsWith("409");
  }

  @Test
  void customersAreRemindedAtNineInTheirOwnZonesUntilTheyPay() {
    client.register("aki", "Asia/Tokyo");
    client.register("bob", "America/New_York");
    client.subscribe(1, "1.13");
    client.subscribe(2, "2.13");

    advanceTo("2026-01-31T13:59:59Z");
    assertThat(MAILS).isEmpty();
    advanceTo("2026-01-31T14:00:00Z");
    assertThat(MAILS).containsExactly("bob@example.com: You owe 2.13");

    PROVIDER.declines = false;
    assertThat(client.send(HttpMethod.POST, "/invoices/2/payment", "")).startsWith("200");
    assertThat(client.send(HttpMethod.POST, "/invoices/2/payment", "")).startsWith("409");
    advanceTo("2026-02-01T23:59:59Z");
    assertThat(MAILS)
        .containsExactly("bob@example.com: You owe 2.13", "aki@example.com: You owe 1.13");
  }

  @Test
  void erasureWaitsForPaymentAndThenLeavesTheInvoicesButNoTraceOfThePerson() {
    client.register("ada", "UTC");
    client.subscribe(1, "1.13");
    awaitCharges();
    assertThat(client.send(HttpMethod.DELETE, "/customers/1", ""))
        .startsWith("409")
        .contains(BillingRules.CUSTOMER_ERASE_REQUIRES);
    PROVIDER.declines = false;
    client.send(HttpMethod.POST, "/invoices/1/payment", "");
    awaitCharges();

    assertThat(client.send(HttpMethod.DELETE, "/customers/1", "")).startsWith("200");

    advanceTo("2026-04-01T00:00:00Z");
    assertThat(client.get("/customers/1")).startsWith("200").doesNotContain("ada");
    assertThat(
            session.<String>read(
                tx -> tx.history(Customer.all(tx).get(0).entity().id(), null, 100).toString()))
        .doesNotContain("ada");
    assertThat(client.get("/invoices/1")).contains("'status':'PAID'");
    assertThat(client.get("/invoices/2")).startsWith("404");
  }
}
