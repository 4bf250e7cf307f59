/** Parses expressions, statements and events. It knows no names and no types. */
@NullMarked
package dev.tenet.internal.dsl.syntax;

import org.jspecify.annotations.NullMarked;
