package dev.tenet;

import java.util.List;
import java.util.Optional;

/**
 * What applying a schema does, one sentence an item.
 *
 * @param changes how the schemas differ and what {@code migrate} does, followed by what the change
 *     sets off straight away, such as {@code fire 3 timers of Invoice.remind at once}. Only those
 *     sentences start with {@code fire}
 * @param losses the data, activations and waiting actions that are dropped
 * @param refusal in a dry run, what would stop it
 */
public record SchemaChange(
    List<String> changes, List<String> losses, Optional<RefusedException> refusal) {}
