/** The built-in functions on single values. None reads an object, and no argument is null. */
@NullMarked
package dev.tenet.internal.engine.program.functions;

import org.jspecify.annotations.NullMarked;
