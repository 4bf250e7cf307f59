/** Tests of a Spring Boot application, with a fresh database and the virtual clock. */
@NullMarked
package dev.tenet.spring.test;

import org.jspecify.annotations.NullMarked;
