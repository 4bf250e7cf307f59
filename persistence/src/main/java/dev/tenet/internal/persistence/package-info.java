/** A durable map from long keys to bytes: a commit log in front of checkpoints. */
@NullMarked
package dev.tenet.internal.persistence;

import org.jspecify.annotations.NullMarked;
