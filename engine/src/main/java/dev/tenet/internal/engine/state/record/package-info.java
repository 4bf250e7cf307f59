/** The encoding of values in stored records. See docs/records.md. */
@NullMarked
package dev.tenet.internal.engine.state.record;

import org.jspecify.annotations.NullMarked;
