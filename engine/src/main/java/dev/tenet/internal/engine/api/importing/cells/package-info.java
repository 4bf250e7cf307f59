/** Reads a cell as a value of a type, or refuses it if it can be read in two ways. */
@NullMarked
package dev.tenet.internal.engine.api.importing.cells;

import org.jspecify.annotations.NullMarked;
