/** The commands of the {@code tenet} program. */
@NullMarked
package dev.tenet.internal.cli;

import org.jspecify.annotations.NullMarked;
