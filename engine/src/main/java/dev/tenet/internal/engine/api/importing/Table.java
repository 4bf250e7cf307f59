package dev.tenet.internal.engine.api.importing;

import dev.tenet.internal.dsl.model.ClassDef;
import java.util.List;
import java.util.Map;

/**
 * What the rows of one file that have the same class and columns share.
 *
 * @param unmatched the places of the cells that must be empty, with the cause if they are not
 */
record Table(Source source, ClassDef type, List<Column> columns, Map<Integer, String> unmatched) {
  /** A file, its place among the files of the import, and the class that it was given for. */
  record Source(int order, String file, ClassDef type) {}
}
