/**
 * The state of a database in memory, with its indexes. Every change here has an exact inverse, and
 * none runs a rule.
 */
@NullMarked
package dev.tenet.internal.engine.store;

import org.jspecify.annotations.NullMarked;
