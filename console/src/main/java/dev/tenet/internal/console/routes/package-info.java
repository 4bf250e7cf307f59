/** What each route does, through the engine's public API. */
@NullMarked
package dev.tenet.internal.console.routes;

import org.jspecify.annotations.NullMarked;
