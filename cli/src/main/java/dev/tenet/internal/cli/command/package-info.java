/** What every command is built from: the terminal, shared options and exit statuses. */
@NullMarked
package dev.tenet.internal.cli.command;

import org.jspecify.annotations.NullMarked;
