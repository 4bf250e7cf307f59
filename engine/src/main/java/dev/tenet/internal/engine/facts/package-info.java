/**
 * Runs DRL: keeps the objects that its patterns name in a Drools session, reports the matches that
 * come and go, and runs their consequences.
 */
@NullMarked
package dev.tenet.internal.engine.facts;

import org.jspecify.annotations.NullMarked;
