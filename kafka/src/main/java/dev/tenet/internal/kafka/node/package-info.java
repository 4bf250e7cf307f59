/** A node: it owns and follows partitions, runs their streams, and passes calls to their owners. */
@NullMarked
package dev.tenet.internal.kafka.node;

import org.jspecify.annotations.NullMarked;
