/** All that is about DRL: compiling it, and running it as a part of each transaction. */
@NullMarked
package dev.tenet.internal.engine.drl;

import org.jspecify.annotations.NullMarked;
