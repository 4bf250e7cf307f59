/** The write-ahead log, which makes commits durable and lets them share a sync. */
@NullMarked
package dev.tenet.internal.persistence.log;

import org.jspecify.annotations.NullMarked;
