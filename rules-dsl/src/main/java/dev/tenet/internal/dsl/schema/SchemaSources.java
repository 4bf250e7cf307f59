package dev.tenet.internal.dsl.schema;

import dev.tenet.internal.dsl.source.SourceFile;
import java.util.Map;

/**
 * The text of a schema, whole, so that a database can store it.
 *
 * @param files by their paths from the folder of the main file, which comes first
 * @param pointer where the schema stands in the main file; empty for all of it
 */
public record SchemaSources(Map<String, SourceFile> files, String pointer) {}
