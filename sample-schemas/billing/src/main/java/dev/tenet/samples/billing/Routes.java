package dev.tenet.samples.billing;

import dev.tenet.Transaction;
import dev.tenet.Typed;
import dev.tenet.samples.billing.model.Customer;
import dev.tenet.samples.billing.model.Invoice;
import dev.tenet.samples.billing.model.Subscription;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.springframework.http.HttpStatus;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;

/** Each request is one transaction, and a refusal becomes the status 409. */
@RestController
@Transactional
class Routes {
  record NewCustomer(String name, String email, ZoneId zone) {}

  record NewSubscription(String plan, BigDecimal price) {}

  record Month(String month, long invoices, BigDecimal billed, BigDecimal paid) {}

  private final Transaction tx;

  Routes(Transaction tx) {
    this.tx = tx;
  }

  @PostMapping("/customers")
  Customer.Snapshot register(@RequestBody NewCustomer form) {
    String zone = Objects.toString(form.zone(), "UTC");
    return Customer.builder()
        .zone(zone)
        .name(form.name())
        .email(form.email())
        .create(tx)
        .snapshot();
  }

  @GetMapping("/customers/{number}")
  @Transactional(readOnly = true)
  Customer.Snapshot customer(@PathVariable long number) {
    return found(Customer.find(tx, number)).snapshot();
  }

  @DeleteMapping("/customers/{number}")
  void erase(@PathVariable long number) {
    found(Customer.find(tx, number)).erase();
  }

  @PostMapping("/customers/{number}/subscriptions")
  Subscription.Snapshot subscribe(@PathVariable long number, @RequestBody NewSubscription form) {
    Customer customer = found(Customer.find(tx, number));
    return Subscription.builder()
        .customer(customer)
        .plan(form.plan())
        .price(form.price())
        .create(tx)
        .snapshot();
  }

  @GetMapping("/invoices/{number}")
  @Transactional(readOnly = true)
  Invoice.Snapshot invoice(@PathVariable long number) {
    return found(Invoice.find(tx, number)).snapshot();
  }

  @PostMapping("/invoices/{number}/payment")
  void chargeAgain(@PathVariable long number) {
    found(Invoice.find(tx, number)).collect();
  }

  @GetMapping("/report")
  @Transactional(readOnly = true)
  List<Month> report() {
    String byMonth =
        """
        [{month = month, invoices = count(i), billed = sum(i.amount),
          paid = sum(each.amount for each in i if each.status == 'paid')}
         for i in Invoice group by month = format(i.issued, 'uuuu-MM') sort by month]
        """;
    return Typed.list(tx.query(byMonth), Month.class);
  }

  private static <T> T found(Optional<T> object) {
    return object.orElseThrow(() -> new ResponseStatusException(HttpStatus.NOT_FOUND));
  }
}
