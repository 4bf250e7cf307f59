/** Finds out which of a project's DRL files load unchanged. */
@NullMarked
package dev.tenet.internal.parity.survey;

import org.jspecify.annotations.NullMarked;
