/** The way into the parts that keep a database on Kafka. */
@NullMarked
package dev.tenet.internal.kafka;

import org.jspecify.annotations.NullMarked;
