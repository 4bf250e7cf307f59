/**
 * The search of {@code solve}: candidates, and the walk through their combinations. It evaluates no
 * code.
 */
@NullMarked
package dev.tenet.internal.engine.design;

import org.jspecify.annotations.NullMarked;
