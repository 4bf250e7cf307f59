/** An open database: the lock, committing, due work, and the delivery of messages and commits. */
@NullMarked
package dev.tenet.internal.engine.session;

import org.jspecify.annotations.NullMarked;
