/**
 * Implements the public {@code Transaction} and {@code Entity} on a transaction: names, Java values
 * and exceptions.
 */
@NullMarked
package dev.tenet.internal.engine.api;

import org.jspecify.annotations.NullMarked;
