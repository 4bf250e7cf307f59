/** Records what is public, in the folder api, and tells which changes would break its users. */
@NullMarked
package dev.tenet.internal.cli.api;

import org.jspecify.annotations.NullMarked;
