/** The objects, with their extents, indexes and lists of referrers. */
@NullMarked
package dev.tenet.internal.engine.state.objects;

import org.jspecify.annotations.NullMarked;
