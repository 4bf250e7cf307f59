/** A lending library that embeds Tenet. The classes in {@code model} are generated. */
@NullMarked
package dev.tenet.samples.library;

import org.jspecify.annotations.NullMarked;
