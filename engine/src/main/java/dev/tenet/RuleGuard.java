package dev.tenet;

import org.jspecify.annotations.Nullable;

/**
 * Decides who may manage rules. It is asked about the application's own statements and calls, not
 * about those in the schema. It runs inside the transaction, so it must be quick and must not use
 * the session.
 */
@FunctionalInterface
public interface RuleGuard {
  /**
   * Returns false to refuse the transaction as {@code guard}.
   *
   * @param verb {@code enforce}, {@code suspend}, {@code ignore}, {@code clear}, {@code fire},
   *     {@code prioritize}, {@code retry}, {@code discard} or {@code apply}
   * @param rule the rule's full name; for {@code apply}, the schema's name
   */
  boolean allows(@Nullable String user, String verb, String rule);
}
