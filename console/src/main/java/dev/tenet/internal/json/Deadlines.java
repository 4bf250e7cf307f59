package dev.tenet.internal.json;

import static java.util.Objects.requireNonNull;

import dev.tenet.SchemaException;
import dev.tenet.Transaction;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.regex.Pattern;

/** Reads the deadline of a long transaction, as a command or a request gives it. */
public final class Deadlines {
  private static final Pattern DURATION = Pattern.compile("(\\d{1,6}(ms|[smhdw]))+");

  private static final int LONGEST = 40;

  private Deadlines() {}

  /** Throws {@link IllegalArgumentException} unless it is an instant, or a duration from now. */
  public static Instant parse(String text, Transaction tx) {
    try {
      return text.length() < LONGEST && DURATION.matcher(text).matches()
          ? tx.now().plus((Duration) requireNonNull(tx.query(text)))
          : OffsetDateTime.parse(text).toInstant();
    } catch (DateTimeParseException | SchemaException e) {
      throw new IllegalArgumentException(
          "'"
              + text.substring(0, Math.min(text.length(), LONGEST))
              + "' is not a deadline; write a duration such as 3d, or an instant such as 2026-03-01T09:00:00Z",
          e);
    }
  }
}
