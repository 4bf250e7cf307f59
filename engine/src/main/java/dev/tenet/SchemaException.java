package dev.tenet;

import static java.util.stream.Collectors.joining;

import java.util.List;

/** A schema, script or expression has errors, or a function that it needs was not supplied. */
public final class SchemaException extends TenetException {
  private final List<Diagnostic> diagnostics;

  public SchemaException(List<Diagnostic> diagnostics) {
    super(diagnostics.stream().map(Diagnostic::text).collect(joining("\n")), null);
    this.diagnostics = List.copyOf(diagnostics);
  }

  /** Every error, in the order of their places. */
  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }
}
