/** Databases that are divided into partitions, on Kafka. */
@NullMarked
package dev.tenet.kafka;

import org.jspecify.annotations.NullMarked;
