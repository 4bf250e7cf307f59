/** The Drools rules whose saliences and groups decide what runs next. */
@NullMarked
package dev.tenet.internal.engine.program.rulebase;

import org.jspecify.annotations.NullMarked;
