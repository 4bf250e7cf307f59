/**
 * Follows changes back through the catchments: it updates derived values, and says which rules are
 * affected.
 */
@NullMarked
package dev.tenet.internal.engine.derive;

import org.jspecify.annotations.NullMarked;
