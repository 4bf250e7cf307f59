/**
 * Says what sets off each rule, what it writes, which rules can trigger which, and what deserves a
 * warning.
 */
@NullMarked
package dev.tenet.internal.dsl.catalog;

import org.jspecify.annotations.NullMarked;
