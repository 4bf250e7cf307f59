/** Runs the application's task handlers. It knows the database only as a {@code Desk}. */
@NullMarked
package dev.tenet.internal.engine.session.workers;

import org.jspecify.annotations.NullMarked;
