package dev.tenet.samples.billing;

import org.springframework.stereotype.Component;

/** Stands in for a mail server. */
@Component
class Mailer {
  void send(String to, String text) {
    System.out.println("Mail to " + to + ": " + text);
  }
}
