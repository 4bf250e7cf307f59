/** Reads YAML into a tree that keeps every place and leaves scalars as text. */
@NullMarked
package dev.tenet.internal.dsl.yaml;

import org.jspecify.annotations.NullMarked;
