package dev.tenet.internal.engine.importing;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Key;

/**
 * A cell that names an object, which may not have been read yet.
 *
 * @param value the value of the key's one attribute, which may be a reference itself
 */
record Reference(ClassDef type, Key key, Object value, String text) {}
