/** The life of tasks and of their attempts, as changes of one transaction. */
@NullMarked
package dev.tenet.internal.engine.transaction.tasks;

import org.jspecify.annotations.NullMarked;
