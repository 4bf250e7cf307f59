/** A schema, compiled. It holds no data, so databases can share it. */
@NullMarked
package dev.tenet.internal.engine.program;

import org.jspecify.annotations.NullMarked;
