/** Values at run time: equality, order, conversion, arithmetic and text. */
@NullMarked
package dev.tenet.internal.engine.value;

import org.jspecify.annotations.NullMarked;
