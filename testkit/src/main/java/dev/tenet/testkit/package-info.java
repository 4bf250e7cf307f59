/** Tests schemas: scenario files, and a clock that a test moves by hand. */
@NullMarked
package dev.tenet.testkit;

import org.jspecify.annotations.NullMarked;
