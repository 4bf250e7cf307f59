/** The fact classes of selling.drl. */
@NullMarked
package dev.tenet.internal.benchmarks.selling;

import org.jspecify.annotations.NullMarked;
