/** The command that keeps a database open as a service. */
@NullMarked
package dev.tenet.internal.cli.serve;

import org.jspecify.annotations.NullMarked;
