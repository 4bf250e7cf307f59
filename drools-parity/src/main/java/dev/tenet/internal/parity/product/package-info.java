/** Tenet, through its public API. This package is loaded apart, by ProductPath. */
@NullMarked
package dev.tenet.internal.parity.product;

import org.jspecify.annotations.NullMarked;
