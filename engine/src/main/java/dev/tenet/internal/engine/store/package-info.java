/**
 * The state of a database in memory, with its indexes. Every change here can be undone, and none
 * runs a rule.
 */
@NullMarked
package dev.tenet.internal.engine.store;

import org.jspecify.annotations.NullMarked;
