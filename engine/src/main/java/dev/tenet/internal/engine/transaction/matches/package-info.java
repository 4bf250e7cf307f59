/** Gives the matches of DRL rules their turn in a transaction. */
@NullMarked
package dev.tenet.internal.engine.transaction.matches;

import org.jspecify.annotations.NullMarked;
