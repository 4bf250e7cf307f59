package dev.tenet.typed;

import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** The JDK's compiler, with every warning on. */
final class Javac {
  private Javac() {}

  /**
   * Compiles sources, given by their paths, against what is in the folder; gives all complaints.
   */
  static List<String> compile(Map<String, String> sources, Path folder) {
    return run(sources, folder, "GENERATE");
  }

  /** The same without writing classes, which is quicker. */
  static List<String> check(Map<String, String> sources, Path folder) {
    return run(sources, folder, "FLOW");
  }

  private static List<String> run(Map<String, String> sources, Path folder, String lastStage) {
    DiagnosticCollector<JavaFileObject> complaints = new DiagnosticCollector<>();
    String classPath = folder + java.io.File.pathSeparator + System.getProperty("java.class.path");
    ToolProvider.getSystemJavaCompiler()
        .getTask(
            null,
            null,
            complaints,
            List.of(
                "-Xlint:all,-path",
                "-Werror",
                "-proc:none",
                "--should-stop=ifNoError=" + lastStage,
                "-cp",
                classPath,
                "-d",
                folder.toString()),
            null,
            sources.entrySet().stream()
                .map(each -> source(each.getKey(), each.getValue()))
                .toList())
        .call();
    return complaints.getDiagnostics().stream().map(Object::toString).toList();
  }

  private static JavaFileObject source(String path, String text) {
    return new SimpleJavaFileObject(URI.create("text:///" + path), JavaFileObject.Kind.SOURCE) {
      @Override
      public CharSequence getCharContent(boolean ignoreErrors) {
        return text;
      }
    };
  }
}
