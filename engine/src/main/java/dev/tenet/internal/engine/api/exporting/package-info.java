/** Writes objects out, in forms that an import reads back. */
@NullMarked
package dev.tenet.internal.engine.api.exporting;

import org.jspecify.annotations.NullMarked;
