/**
 * Sorted trees that never change. A change gives a new tree, so undoing it or keeping it for a long
 * read takes one reference.
 */
@NullMarked
package dev.tenet.internal.engine.state.ordered;

import org.jspecify.annotations.NullMarked;
