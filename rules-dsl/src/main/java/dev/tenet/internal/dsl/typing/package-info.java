/** Resolves names and types in expressions and statements, turning syntax into checked code. */
@NullMarked
package dev.tenet.internal.dsl.typing;

import org.jspecify.annotations.NullMarked;
