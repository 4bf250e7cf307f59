/** The undo log, and collections whose changes it can take back without allocating. */
@NullMarked
package dev.tenet.internal.engine.undo;

import org.jspecify.annotations.NullMarked;
