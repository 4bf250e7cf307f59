/**
 * Copies a database under a changed schema, and says what differs and what would be lost. The
 * original is only read.
 */
@NullMarked
package dev.tenet.internal.engine.migration;

import org.jspecify.annotations.NullMarked;
