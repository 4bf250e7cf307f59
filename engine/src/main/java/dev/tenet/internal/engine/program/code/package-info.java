/**
 * Compiles checked code to closures. What they do to the database goes through a {@code Machine}.
 */
@NullMarked
package dev.tenet.internal.engine.program.code;

import org.jspecify.annotations.NullMarked;
