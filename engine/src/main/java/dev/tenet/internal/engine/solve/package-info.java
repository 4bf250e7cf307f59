/**
 * Runs {@code solve} on an object: puts its design entries to the search, and assigns the result.
 */
@NullMarked
package dev.tenet.internal.engine.solve;

import org.jspecify.annotations.NullMarked;
