/** What compiled DRL calls to compare values. It needs no compiler. */
@NullMarked
package dev.tenet.internal.engine.drl.values;

import org.jspecify.annotations.NullMarked;
