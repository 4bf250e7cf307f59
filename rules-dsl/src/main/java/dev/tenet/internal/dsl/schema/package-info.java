/** Reads the declarations of schema files into the checked model. */
@NullMarked
package dev.tenet.internal.dsl.schema;

import org.jspecify.annotations.NullMarked;
