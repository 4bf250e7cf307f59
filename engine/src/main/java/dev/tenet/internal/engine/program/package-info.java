/**
 * A schema compiled for one database: its rules as closures and Drools rules, and tables to find
 * them by.
 */
@NullMarked
package dev.tenet.internal.engine.program;

import org.jspecify.annotations.NullMarked;
