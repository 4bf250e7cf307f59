package dev.tenet.internal.engine.drl.compile;

import dev.tenet.internal.dsl.source.ProblemException;
import dev.tenet.internal.dsl.source.Problems;
import dev.tenet.internal.dsl.source.SourceFile;
import java.util.HexFormat;
import java.util.ServiceLoader;
import java.util.regex.Pattern;

/** Reads the files of a schema, and gives a decision table as the DRL that it stands for. */
public final class TableFiles {
  private static final Pattern NAME = Pattern.compile("(?is).*\\.(xlsx?|csv)");
  private static final Pattern WORKBOOK = Pattern.compile("504b0304|d0cf11e0");
  private static final Pattern RULE_TABLE = Pattern.compile("(?i)ruletable");
  private static final Pattern DRL_OR_YAML = Pattern.compile("(?m)^\\h*+(rule\\h|\\w++:\\s|\\{)");

  private TableFiles() {}

  public static SourceFile decode(String name, byte[] bytes) {
    if (!NAME.matcher(name).matches()) {
      return SourceFile.decode(name, bytes);
    }
    if (WORKBOOK.matcher(HexFormat.of().formatHex(bytes, 0, Math.min(bytes.length, 4))).matches()) {
      return compiler(name).compileWorkbook(name, bytes);
    }
    SourceFile text = SourceFile.decode(name, bytes);
    return isTable(text) ? compiler(name).compileCsv(text) : text;
  }

  /** The name alone does not decide, since DRL and YAML may be in a file of any name. */
  private static boolean isTable(SourceFile file) {
    return (RULE_TABLE.matcher(file.text()).find() || !DRL_OR_YAML.matcher(file.text()).find())
        && DrlParsing.parse(file, new Problems()) == null;
  }

  private static TableCompiler compiler(String name) {
    return ServiceLoader.load(TableCompiler.class, CompiledDrl.applicationLoader())
        .findFirst()
        .orElseThrow(
            () ->
                new ProblemException(
                    new SourceFile(name, "").span(0, 0),
                    "this is a decision table, and the module that reads those is missing",
                    "add the dependency dev.tenet:tenet-decision-tables"));
  }
}
