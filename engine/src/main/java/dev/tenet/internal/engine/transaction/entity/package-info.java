/** Shows objects to Java code as entities, and takes its values in. */
@NullMarked
package dev.tenet.internal.engine.transaction.entity;

import org.jspecify.annotations.NullMarked;
