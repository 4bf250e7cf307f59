/** The answers that the HTTP API and the command line share, and their JSON form. */
@NullMarked
package dev.tenet.internal.json;

import org.jspecify.annotations.NullMarked;
