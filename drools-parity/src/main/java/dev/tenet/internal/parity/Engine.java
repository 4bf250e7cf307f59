package dev.tenet.internal.parity;

import java.util.List;
import java.util.function.Consumer;

/** Rules at work on facts. */
public interface Engine extends AutoCloseable {
  /** Makes the changes and fires all rules. Gives the names of those that fired, in order. */
  List<String> transact(Consumer<Facts> changes);

  List<Object> facts();

  @Override
  void close();
}
