/** Implements the public {@code Schema}: its text, its descriptions and its compiled program. */
@NullMarked
package dev.tenet.internal.engine.api.schema;

import org.jspecify.annotations.NullMarked;
