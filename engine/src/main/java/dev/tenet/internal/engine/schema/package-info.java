/** A checked schema as the application sees it, with its text and its compiled DRL. */
@NullMarked
package dev.tenet.internal.engine.schema;

import org.jspecify.annotations.NullMarked;
