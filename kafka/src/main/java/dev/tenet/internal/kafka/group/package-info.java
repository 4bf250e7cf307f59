/**
 * Which node holds which partition. Kafka's consumer group says who is there, and carries the plan.
 */
@NullMarked
package dev.tenet.internal.kafka.group;

import org.jspecify.annotations.NullMarked;
