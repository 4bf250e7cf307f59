/** Sums, extremes and quantifiers whose members can come and go. */
@NullMarked
package dev.tenet.internal.engine.state.aggregates;

import org.jspecify.annotations.NullMarked;
