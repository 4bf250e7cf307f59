/**
 * A billing service. Its rules are in {@code billing.yaml}; the Java is its routes and its calls to
 * the outside.
 */
@NullMarked
package dev.tenet.samples.billing;

import org.jspecify.annotations.NullMarked;
