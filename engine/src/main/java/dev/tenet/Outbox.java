package dev.tenet;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The delivery of messages to their handlers, for an operator. It is thread-safe. */
public interface Outbox {
  /**
   * A message whose handler keeps throwing, and which holds up the later ones.
   *
   * @param error what the handler threw last
   * @param failures how often it has failed since the session opened
   */
  record Stall(Message message, String error, long failures, Instant nextTry) {}

  /**
   * How delivery stands.
   *
   * @param failures how often any handler has thrown since the session opened
   * @param setAside how many messages are set aside
   */
  record Status(long failures, long setAside, @Nullable Stall stall) {}

  /** Its cost does not depend on the number of messages. */
  Status status();

  /**
   * Stops offering a message to the handlers, durably, so that the later ones go on. It stays among
   * {@link Session#messages}.
   *
   * @throws IllegalArgumentException if there is no such undelivered message
   */
  void setAside(long messageId);

  /**
   * Offers a message that was set aside again, ahead of all later ones.
   *
   * @throws IllegalArgumentException if there is no such undelivered message
   */
  void putBack(long messageId);

  /** One page of the messages that are set aside, oldest first. */
  List<Message> aside(long afterId, int limit);
}
