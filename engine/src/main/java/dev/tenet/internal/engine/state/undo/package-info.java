/** The undo log, and collections whose changes it can take back without allocating. */
@NullMarked
package dev.tenet.internal.engine.state.undo;

import org.jspecify.annotations.NullMarked;
