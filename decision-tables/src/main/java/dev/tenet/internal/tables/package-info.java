/** Turns decision tables, in workbooks and CSV files, into DRL that knows its cells. */
@NullMarked
package dev.tenet.internal.tables;

import org.jspecify.annotations.NullMarked;
