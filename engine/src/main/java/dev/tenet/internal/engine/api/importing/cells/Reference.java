package dev.tenet.internal.engine.api.importing.cells;

import dev.tenet.internal.dsl.model.ClassDef;
import java.util.List;

/**
 * A cell that names an object, which may not have been read yet.
 *
 * @param key the parts of its key, which may be references themselves; none if the text is a label
 */
public record Reference(ClassDef type, List<Object> key, String text) {}
