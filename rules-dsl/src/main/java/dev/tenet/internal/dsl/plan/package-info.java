/**
 * Rewrites checked code so that it can be kept up to date cheaply: running aggregates and indexed
 * searches.
 */
@NullMarked
package dev.tenet.internal.dsl.plan;

import org.jspecify.annotations.NullMarked;
