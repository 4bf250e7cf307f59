/**
 * Follows changes back through the catchments: it updates derived values, and says which rules are
 * affected.
 */
@NullMarked
package dev.tenet.internal.engine.transaction.derive;

import org.jspecify.annotations.NullMarked;
