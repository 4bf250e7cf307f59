/** What needs a library that the application may lack: web, security, Actuator or the console. */
@NullMarked
package dev.tenet.internal.spring.optional;

import org.jspecify.annotations.NullMarked;
