/** Answers why: the inputs of a value, the history of an object, and what triggers wait for. */
@NullMarked
package dev.tenet.internal.engine.api.explain;

import org.jspecify.annotations.NullMarked;
