/** Starts the {@code tenet} program, and picks its command. */
@NullMarked
package dev.tenet.internal.cli;

import org.jspecify.annotations.NullMarked;
