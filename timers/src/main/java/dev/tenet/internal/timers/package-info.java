/** Knows when things are due: the due queue, recurring schedules, and the wake-up. */
@NullMarked
package dev.tenet.internal.timers;

import org.jspecify.annotations.NullMarked;
