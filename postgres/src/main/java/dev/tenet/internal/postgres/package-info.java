/** A shared log in PostgreSQL. */
@NullMarked
package dev.tenet.internal.postgres;

import org.jspecify.annotations.NullMarked;
