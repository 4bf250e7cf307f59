/**
 * What a transaction has done so far: the undo log, earlier values, and the chains of cause and
 * effect.
 */
@NullMarked
package dev.tenet.internal.engine.state.journal;

import org.jspecify.annotations.NullMarked;
