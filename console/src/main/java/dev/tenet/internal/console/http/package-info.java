/** Reads requests and writes answers. */
@NullMarked
package dev.tenet.internal.console.http;

import org.jspecify.annotations.NullMarked;
