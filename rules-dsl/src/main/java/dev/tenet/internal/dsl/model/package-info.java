/** The checked schema: classes, rules and typed code. Only the checker changes it. */
@NullMarked
package dev.tenet.internal.dsl.model;

import org.jspecify.annotations.NullMarked;
