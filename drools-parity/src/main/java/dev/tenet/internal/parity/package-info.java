/** What Tenet and plain Drools have in common, so that one piece of code can drive both. */
@NullMarked
package dev.tenet.internal.parity;

import org.jspecify.annotations.NullMarked;
