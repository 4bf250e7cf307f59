/** Stores the instances of Java classes as objects, and deletes the parts that nothing needs. */
@NullMarked
package dev.tenet.internal.engine.transaction.instances;

import org.jspecify.annotations.NullMarked;
