/** Prints values as text, tables, CSV and JSON. */
@NullMarked
package dev.tenet.internal.cli.output;

import org.jspecify.annotations.NullMarked;
