/** Lets Spring and the session share one transaction on each thread. */
@NullMarked
package dev.tenet.internal.spring.transactions;

import org.jspecify.annotations.NullMarked;
