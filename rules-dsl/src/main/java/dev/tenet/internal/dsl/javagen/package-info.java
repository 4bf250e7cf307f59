/** Writes typed Java for a schema. Applications and DRL rules use the same sources. */
@NullMarked
package dev.tenet.internal.dsl.javagen;

import org.jspecify.annotations.NullMarked;
