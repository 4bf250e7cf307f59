package dev.tenet.internal.engine.drl.review;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.eclipse.jdt.core.compiler.CharOperation;
import org.eclipse.jdt.internal.compiler.Compiler;
import org.eclipse.jdt.internal.compiler.DefaultErrorHandlingPolicies;
import org.eclipse.jdt.internal.compiler.ast.CompilationUnitDeclaration;
import org.eclipse.jdt.internal.compiler.batch.CompilationUnit;
import org.eclipse.jdt.internal.compiler.classfmt.ClassFileReader;
import org.eclipse.jdt.internal.compiler.classfmt.ClassFormatException;
import org.eclipse.jdt.internal.compiler.env.ICompilationUnit;
import org.eclipse.jdt.internal.compiler.env.INameEnvironment;
import org.eclipse.jdt.internal.compiler.env.NameEnvironmentAnswer;
import org.eclipse.jdt.internal.compiler.impl.CompilerOptions;
import org.eclipse.jdt.internal.compiler.problem.DefaultProblemFactory;
import org.jspecify.annotations.Nullable;

/** Has the Eclipse compiler resolve the names and types of sources, and stop there. */
final class Trees extends Compiler {
  private Trees(ClassLoader loader) {
    super(
        new ClassPath(loader),
        DefaultErrorHandlingPolicies.proceedWithAllProblems(),
        new CompilerOptions(
            Map.of(
                CompilerOptions.OPTION_Source, "17",
                CompilerOptions.OPTION_Compliance, "17",
                CompilerOptions.OPTION_TargetPlatform, "17")),
        result -> {},
        new DefaultProblemFactory(Locale.ROOT));
  }

  /** The sources must be known to compile. */
  static List<Tree> of(Map<String, String> sources, ClassLoader loader) {
    return new Trees(loader).resolveAll(sources);
  }

  private List<Tree> resolveAll(Map<String, String> sources) {
    beginToCompile(
        sources.entrySet().stream()
            .map(each -> new CompilationUnit(each.getValue().toCharArray(), each.getKey(), "UTF-8"))
            .toArray(ICompilationUnit[]::new));
    List<Tree> trees = new ArrayList<>();
    for (int i = 0; i < totalUnits; i++) {
      CompilationUnitDeclaration unit = unitsToProcess[i];
      lookupEnvironment.unitBeingCompleted = unit;
      parser.getMethodBodies(unit);
      unit.scope.faultInTypes();
      unit.scope.verifyMethods(lookupEnvironment.methodVerifier());
      unit.resolve();
      String path = new String(unit.getFileName());
      trees.add(new Tree(path, sources.getOrDefault(path, ""), unit));
    }
    return trees;
  }

  private record ClassPath(ClassLoader loader) implements INameEnvironment {
    @Override
    public @Nullable NameEnvironmentAnswer findType(char[][] name) {
      String path = new String(CharOperation.concatWith(name, '/'));
      try (InputStream in = loader.getResourceAsStream(path + ".class")) {
        ClassFileReader type = in == null ? null : ClassFileReader.read(in, path);
        // A file system may ignore case, and so take a package for a class.
        return type != null && path.equals(new String(type.getName()))
            ? new NameEnvironmentAnswer(type, null)
            : null;
      } catch (IOException | ClassFormatException e) {
        throw new IllegalStateException("cannot read the class " + path, e);
      }
    }

    @Override
    public @Nullable NameEnvironmentAnswer findType(char[] name, char[][] inPackage) {
      return findType(CharOperation.arrayConcat(inPackage, name));
    }

    @Override
    public boolean isPackage(char @Nullable [][] parent, char[] name) {
      return findType(name, parent == null ? CharOperation.NO_CHAR_CHAR : parent) == null;
    }

    @Override
    public void cleanup() {}
  }
}
