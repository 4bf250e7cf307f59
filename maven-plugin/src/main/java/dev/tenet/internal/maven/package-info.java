/**
 * The goals of the Maven plugin. Their names and parameters are public, and their classes are not.
 */
@NullMarked
package dev.tenet.internal.maven;

import org.jspecify.annotations.NullMarked;
