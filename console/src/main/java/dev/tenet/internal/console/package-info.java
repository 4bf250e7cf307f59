/** Listens for HTTP requests, guards them, and gives each to its route. */
@NullMarked
package dev.tenet.internal.console;

import org.jspecify.annotations.NullMarked;
