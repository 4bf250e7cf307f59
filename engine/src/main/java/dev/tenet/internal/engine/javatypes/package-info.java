/** Maps an application's own Java types to those of a schema, and converts their values. */
@NullMarked
package dev.tenet.internal.engine.javatypes;

import org.jspecify.annotations.NullMarked;
