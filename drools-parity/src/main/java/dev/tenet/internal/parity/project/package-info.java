/** Reads somebody's folder of classes and DRL files. */
@NullMarked
package dev.tenet.internal.parity.project;

import org.jspecify.annotations.NullMarked;
