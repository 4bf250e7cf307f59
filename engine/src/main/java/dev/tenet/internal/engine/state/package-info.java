/** All that one database holds in memory. Nothing here runs a rule. */
@NullMarked
package dev.tenet.internal.engine.state;

import org.jspecify.annotations.NullMarked;
