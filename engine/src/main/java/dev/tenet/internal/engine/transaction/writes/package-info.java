/** Creates, changes and deletes objects, and keeps relationships whole. */
@NullMarked
package dev.tenet.internal.engine.transaction.writes;

import org.jspecify.annotations.NullMarked;
