/** Recomputes from scratch all that the engine keeps up to date, and names each difference. */
@NullMarked
package dev.tenet.internal.engine.session.verify;

import org.jspecify.annotations.NullMarked;
