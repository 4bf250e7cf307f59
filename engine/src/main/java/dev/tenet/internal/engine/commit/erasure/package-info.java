/** What {@code forget} does at the commit. */
@NullMarked
package dev.tenet.internal.engine.commit.erasure;

import org.jspecify.annotations.NullMarked;
