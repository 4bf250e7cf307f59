/**
 * How one module has a partition's owner run a request, without knowing the module that finds the
 * owner.
 */
@NullMarked
package dev.tenet.internal.partitions;

import org.jspecify.annotations.NullMarked;
