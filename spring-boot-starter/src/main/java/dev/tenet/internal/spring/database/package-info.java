/** Opens the database, and starts and stops its work with the context. */
@NullMarked
package dev.tenet.internal.spring.database;

import org.jspecify.annotations.NullMarked;
