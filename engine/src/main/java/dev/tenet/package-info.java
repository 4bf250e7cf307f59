/**
 * The public API of Tenet. Start at {@link dev.tenet.Tenet}.
 *
 * <p>Nothing is null unless it is marked {@code Nullable}. Applications implement only the
 * functional interfaces and {@link dev.tenet.ManualClock}; the other interfaces may gain methods in
 * a later release.
 */
@NullMarked
package dev.tenet;

import org.jspecify.annotations.NullMarked;
