/** The commands that read and write objects. */
@NullMarked
package dev.tenet.internal.cli.data;

import org.jspecify.annotations.NullMarked;
