/** Finds annotated bean methods, checks them against the schema, and calls them. */
@NullMarked
package dev.tenet.internal.spring.handlers;

import org.jspecify.annotations.NullMarked;
