/**
 * The application's own expressions and statements: their variables, and a cache of their compiled
 * forms.
 */
@NullMarked
package dev.tenet.internal.engine.program.script;

import org.jspecify.annotations.NullMarked;
