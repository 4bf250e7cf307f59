/** The fact classes of seating.drl. */
@NullMarked
package dev.tenet.internal.benchmarks.seating;

import org.jspecify.annotations.NullMarked;
