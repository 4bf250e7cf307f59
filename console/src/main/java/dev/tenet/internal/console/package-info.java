/** Serves one session over HTTP, through the engine's public API. */
@NullMarked
package dev.tenet.internal.console;

import org.jspecify.annotations.NullMarked;
