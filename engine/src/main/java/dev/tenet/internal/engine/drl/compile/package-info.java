/** Reads and compiles a schema's DRL files. Running the rules is the job of {@code facts}. */
@NullMarked
package dev.tenet.internal.engine.drl.compile;

import org.jspecify.annotations.NullMarked;
