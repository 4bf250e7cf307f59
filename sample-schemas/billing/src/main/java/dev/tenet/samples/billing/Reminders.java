package dev.tenet.samples.billing;

import static java.util.Objects.requireNonNull;

import dev.tenet.Session;
import dev.tenet.samples.billing.model.BillingMessages.ReminderMessage;
import dev.tenet.samples.billing.model.Customer;
import dev.tenet.spring.TenetMessage;
import org.springframework.stereotype.Component;

/** Tells customers what they owe. */
@Component
class Reminders {
  private final Session session;
  private final Mailer mailer;

  Reminders(Session session, Mailer mailer) {
    this.session = session;
    this.mailer = mailer;
  }

  @TenetMessage
  void remind(ReminderMessage reminder) {
    session
        .read(tx -> Customer.find(tx, requireNonNull(reminder.customer())).map(Customer::getEmail))
        .ifPresent(email -> mailer.send(email, "You owe " + reminder.owed()));
  }
}
