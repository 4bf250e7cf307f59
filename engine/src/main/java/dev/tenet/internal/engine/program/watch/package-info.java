/**
 * The catchments turned round: who watches each change, and in which order derived values follow.
 */
@NullMarked
package dev.tenet.internal.engine.program.watch;

import org.jspecify.annotations.NullMarked;
