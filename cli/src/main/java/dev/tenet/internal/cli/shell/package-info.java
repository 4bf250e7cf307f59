/** The interactive prompt. */
@NullMarked
package dev.tenet.internal.cli.shell;

import org.jspecify.annotations.NullMarked;
