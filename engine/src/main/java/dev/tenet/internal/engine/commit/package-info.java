/** Change sets: making one from a finished transaction, and applying one to a state. */
@NullMarked
package dev.tenet.internal.engine.commit;

import org.jspecify.annotations.NullMarked;
