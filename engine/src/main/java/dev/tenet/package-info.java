/** The public API of Tenet. Start at {@link dev.tenet.Tenet}. */
@NullMarked
package dev.tenet;

import org.jspecify.annotations.NullMarked;
