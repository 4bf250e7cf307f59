/** A database's topics, and how a partition's records are written to them and read back. */
@NullMarked
package dev.tenet.internal.kafka.log;

import org.jspecify.annotations.NullMarked;
