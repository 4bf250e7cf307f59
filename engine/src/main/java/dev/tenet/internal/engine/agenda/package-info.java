/**
 * The Drools rule base and its agendas, which decide what runs next. It knows nothing of what the
 * work is.
 */
@NullMarked
package dev.tenet.internal.engine.agenda;

import org.jspecify.annotations.NullMarked;
