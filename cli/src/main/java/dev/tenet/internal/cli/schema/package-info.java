/** The commands that take a schema. */
@NullMarked
package dev.tenet.internal.cli.schema;

import org.jspecify.annotations.NullMarked;
