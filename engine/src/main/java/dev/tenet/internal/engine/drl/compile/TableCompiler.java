package dev.tenet.internal.engine.drl.compile;

import dev.tenet.internal.dsl.source.SourceFile;

/**
 * Turns decision tables into DRL. The optional module provides it as a service. Errors come as a
 * {@link dev.tenet.internal.dsl.source.ProblemException}.
 */
public interface TableCompiler {
  SourceFile compileWorkbook(String name, byte[] bytes);

  SourceFile compileCsv(SourceFile csv);
}
