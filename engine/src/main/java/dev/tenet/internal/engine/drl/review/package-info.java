/**
 * Reads the Java that Drools generates, with its types, for code that would mean something else on
 * ordinary Java classes. It corrects that code or warns of it.
 */
@NullMarked
package dev.tenet.internal.engine.drl.review;

import org.jspecify.annotations.NullMarked;
