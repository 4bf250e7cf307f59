/** Checks constraints and invariants, and runs repairs. */
@NullMarked
package dev.tenet.internal.engine.transaction.checks;

import org.jspecify.annotations.NullMarked;
