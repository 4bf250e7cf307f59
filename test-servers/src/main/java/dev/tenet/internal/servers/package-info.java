/** Throw-away servers on loopback, for tests and benchmarks. */
@NullMarked
package dev.tenet.internal.servers;

import org.jspecify.annotations.NullMarked;
