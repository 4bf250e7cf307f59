package dev.tenet.samples.billing;

import dev.tenet.TaskAttempt;
import dev.tenet.samples.billing.model.BillingTasks.InvoiceChargeCall;
import dev.tenet.spring.TenetTask;
import java.math.BigDecimal;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.http.HttpStatus;
import org.springframework.http.client.JdkClientHttpRequestFactory;
import org.springframework.stereotype.Component;
import org.springframework.web.client.HttpClientErrorException;
import org.springframework.web.client.RestClient;

/** Charges invoices at the payment provider. */
@Component
class Payments {
  record Charge(@Nullable Long payer, @Nullable BigDecimal amount) {}

  private final RestClient provider;

  Payments(@Value("${billing.provider}") String address) {
    JdkClientHttpRequestFactory requests = new JdkClientHttpRequestFactory();
    requests.setReadTimeout(Duration.ofSeconds(20));
    provider = RestClient.builder().baseUrl(address).requestFactory(requests).build();
  }

  /**
   * Gives the receipt, or null if the charge is declined. After a crash or a timeout the call is
   * made again with the same key, so the provider charges once.
   */
  @TenetTask
  @Nullable String charge(InvoiceChargeCall call, TaskAttempt task) {
    try {
      return provider
          .post()
          .uri("/charges")
          .header("Idempotency-Key", task.id())
          .body(new Charge(call.payer(), call.amount()))
          .retrieve()
          .body(String.class);
    } catch (HttpClientErrorException e) {
      if (e.getStatusCode().isSameCodeAs(HttpStatus.PAYMENT_REQUIRED)) {
        return null;
      }
      throw e;
    }
  }
}
