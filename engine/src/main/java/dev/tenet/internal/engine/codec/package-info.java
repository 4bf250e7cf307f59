/** The stored form of objects, work and the schema: format version 1. See docs/records.md. */
@NullMarked
package dev.tenet.internal.engine.codec;

import org.jspecify.annotations.NullMarked;
