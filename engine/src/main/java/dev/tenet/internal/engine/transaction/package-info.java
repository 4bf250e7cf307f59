/**
 * One transaction: its writes, and the constraints, events, triggers and timers that they set off.
 */
@NullMarked
package dev.tenet.internal.engine.transaction;

import org.jspecify.annotations.NullMarked;
