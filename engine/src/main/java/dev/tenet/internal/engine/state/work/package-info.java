/**
 * The state that rules keep: activations, event history, waiting actions, messages and rule
 * statuses. Rows are immutable, and are replaced to change them.
 */
@NullMarked
package dev.tenet.internal.engine.state.work;

import org.jspecify.annotations.NullMarked;
