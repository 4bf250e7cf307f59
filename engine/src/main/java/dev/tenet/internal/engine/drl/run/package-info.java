/**
 * Keeps the objects that patterns name in a Drools session, and gives their matches a turn on the
 * agenda.
 */
@NullMarked
package dev.tenet.internal.engine.drl.run;

import org.jspecify.annotations.NullMarked;
