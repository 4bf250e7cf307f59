/** Design rules: their compiled entries, and the search that {@code solve} runs. */
@NullMarked
package dev.tenet.internal.engine.program.design;

import org.jspecify.annotations.NullMarked;
