/** One transaction's agendas, run by Drools. They know nothing of what the work is. */
@NullMarked
package dev.tenet.internal.engine.transaction.agenda;

import org.jspecify.annotations.NullMarked;
