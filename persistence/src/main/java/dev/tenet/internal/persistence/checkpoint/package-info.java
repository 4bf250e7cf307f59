/** The checkpoint: folds the log into pages that Eclipse Store holds. */
@NullMarked
package dev.tenet.internal.persistence.checkpoint;

import org.jspecify.annotations.NullMarked;
