package dev.tenet;

/** The forms in which objects are exported. An {@link Import} reads each of them back. */
public enum ExportFormat {
  /** A header and a row for each object. Collections and structs are JSON inside their cells. */
  CSV,
  /** One array of objects. */
  JSON,
  /** One object on each line. */
  JSONL
}
