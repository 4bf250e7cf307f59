/** Plain Drools, set up as an application would. */
@NullMarked
package dev.tenet.internal.parity.plain;

import org.jspecify.annotations.NullMarked;
