/** The commands that play scenarios. */
@NullMarked
package dev.tenet.internal.cli.scenario;

import org.jspecify.annotations.NullMarked;
