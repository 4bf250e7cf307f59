/** What makes the annotations for tests work. */
@NullMarked
package dev.tenet.internal.spring.test;

import org.jspecify.annotations.NullMarked;
