/** The properties, and what is said when the application cannot start. */
@NullMarked
package dev.tenet.internal.spring.settings;

import org.jspecify.annotations.NullMarked;
