/** Takes triggers and rules from their events, conditions and times to their actions. */
@NullMarked
package dev.tenet.internal.engine.transaction.triggers;

import org.jspecify.annotations.NullMarked;
