/** What all parts of one transaction share. */
@NullMarked
package dev.tenet.internal.engine.transaction.workspace;

import org.jspecify.annotations.NullMarked;
