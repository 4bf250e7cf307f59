package dev.tenet.internal.console;

import dev.tenet.OutcomeUnknownException;
import dev.tenet.RefusedException;
import dev.tenet.SchemaException;
import dev.tenet.StorageException;
import dev.tenet.internal.console.http.Exchange;
import dev.tenet.internal.console.http.Rejection;
import dev.tenet.internal.json.ExplanationData;
import dev.tenet.internal.json.JsonObject;
import dev.tenet.internal.json.RecordData;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns each way of failing into a status and a JSON answer. */
final class Errors {
  private static final Logger LOG = LoggerFactory.getLogger(Errors.class);

  private Errors() {}

  static void report(Throwable error, Exchange exchange) {
    if (exchange.isAnswered()) {
      LOG.warn("A stream has ended early", error);
    } else if (error instanceof Rejection rejection) {
      exchange.json(rejection.status(), message(error));
    } else if (error instanceof RefusedException refused) {
      exchange.json(409, ExplanationData.of(refused));
    } else if (error instanceof SchemaException text) {
      exchange.json(
          400,
          new JsonObject()
              .with("message", text.getMessage())
              .with("diagnostics", text.diagnostics().stream().map(RecordData::of).toList()));
    } else if (error instanceof IllegalArgumentException) {
      exchange.json(400, message(error));
    } else if (error instanceof OutcomeUnknownException) {
      exchange.json(
          500, new JsonObject().with("message", error.getMessage()).with("outcomeUnknown", true));
    } else if (error instanceof StorageException || error instanceof IllegalStateException) {
      // The session is closed, read-only or cut off, so nothing was written.
      LOG.warn("The session could not serve a request", error);
      exchange.json(503, message(error));
    } else if (error instanceof OutOfMemoryError) {
      LOG.error("A request failed", error);
      exchange.json(
          503,
          new JsonObject()
              .with(
                  "message",
                  "the server has too little memory for this request, and saved nothing of it; split the work, or raise -Xmx"));
    } else {
      LOG.error("A request failed", error);
      exchange.json(
          500,
          new JsonObject()
              .with(
                  "message",
                  "internal error ("
                      + error.getClass().getSimpleName()
                      + "); the server logs the cause, which 'tenet serve' shows with --verbose"));
    }
  }

  private static JsonObject message(Throwable error) {
    return new JsonObject().with("message", error.getMessage());
  }
}
