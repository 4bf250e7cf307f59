/** Long transactions: their steps, pending checks, compensations and stored questions. */
@NullMarked
package dev.tenet.internal.engine.transaction.longs;

import org.jspecify.annotations.NullMarked;
