/** The HTTP API and the web console. Start at {@link dev.tenet.console.WebConsole}. */
@NullMarked
package dev.tenet.console;

import org.jspecify.annotations.NullMarked;
