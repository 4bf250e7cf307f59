/** Runs the examples of the Drools repository in both engines. */
@NullMarked
package dev.tenet.internal.parity.examples;

import org.jspecify.annotations.NullMarked;
