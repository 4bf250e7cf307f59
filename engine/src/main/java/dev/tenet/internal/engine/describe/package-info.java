/** Describes a schema to the application: its classes, its rules and its warnings. */
@NullMarked
package dev.tenet.internal.engine.describe;

import org.jspecify.annotations.NullMarked;
