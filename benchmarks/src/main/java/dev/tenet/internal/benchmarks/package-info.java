/** Measures Tenet's public API beside its peers, each side in a JVM of its own. */
@NullMarked
package dev.tenet.internal.benchmarks;

import org.jspecify.annotations.NullMarked;
