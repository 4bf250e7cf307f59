/** Tenet in a Spring Boot application: the annotations for handlers, and the auto-configuration. */
@NullMarked
package dev.tenet.spring;

import org.jspecify.annotations.NullMarked;
