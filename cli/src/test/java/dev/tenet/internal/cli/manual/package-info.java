/** Runs the examples of the Markdown pages, by the conventions in CONTRIBUTING.md. */
@NullMarked
package dev.tenet.internal.cli.manual;

import org.jspecify.annotations.NullMarked;
