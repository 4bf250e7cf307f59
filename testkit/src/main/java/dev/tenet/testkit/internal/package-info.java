/** Reads scenario files and plays them. */
@NullMarked
package dev.tenet.testkit.internal;

import org.jspecify.annotations.NullMarked;
