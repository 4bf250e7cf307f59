/** A log on a server that several instances follow, and append to in turns. */
@NullMarked
package dev.tenet.internal.persistence.shared;

import org.jspecify.annotations.NullMarked;
