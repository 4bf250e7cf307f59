/** The JSON forms of values and explanations, which the HTTP API and the command line share. */
@NullMarked
package dev.tenet.internal.json;

import org.jspecify.annotations.NullMarked;
