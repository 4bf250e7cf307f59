/**
 * An open database: opening, the lock, commits and durability, due work, and the delivery of
 * messages.
 */
@NullMarked
package dev.tenet.internal.engine.session;

import org.jspecify.annotations.NullMarked;
