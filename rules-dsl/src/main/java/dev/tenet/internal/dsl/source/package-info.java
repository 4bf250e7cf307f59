/** Source text, places in it, and the problems found there. */
@NullMarked
package dev.tenet.internal.dsl.source;

import org.jspecify.annotations.NullMarked;
