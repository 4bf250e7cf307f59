/** Turns the rows of data files into new objects. */
@NullMarked
package dev.tenet.internal.engine.api.importing;

import org.jspecify.annotations.NullMarked;
