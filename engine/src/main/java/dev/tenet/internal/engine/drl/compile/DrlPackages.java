package dev.tenet.internal.engine.drl.compile;

import dev.tenet.internal.dsl.javagen.JavaNaming;
import dev.tenet.internal.dsl.model.SchemaModel;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.drools.compiler.builder.impl.KnowledgeBuilderConfigurationImpl;
import org.drools.compiler.lang.descr.CompositePackageDescr;
import org.drools.drl.ast.descr.ImportDescr;
import org.drools.drl.ast.descr.PackageDescr;
import org.drools.drl.ast.descr.TypeDeclarationDescr;
import org.kie.internal.builder.KnowledgeBuilderFactory;

/** Prepares parsed files for Drools' compiler. */
final class DrlPackages {
  private DrlPackages() {}

  static KnowledgeBuilderConfigurationImpl configuration(ClassLoader loader) {
    return KnowledgeBuilderFactory.newKnowledgeBuilderConfiguration(new Properties(), loader)
        .as(KnowledgeBuilderConfigurationImpl.KEY);
  }

  /** The full names of the types that a file need not import. */
  static List<String> visible(SchemaModel schema) {
    JavaNaming naming = new JavaNaming(schema);
    return schema.types().values().stream()
        .filter(type -> !schema.isJava(type) || naming.qualified(type).endsWith("." + type))
        .map(naming::qualified)
        .toList();
  }

  /** Adds the package if the file names none, and the imports of types whose names are free. */
  static void complete(PackageDescr syntax, String javaPackage, Collection<String> visible) {
    if (syntax.getNamespace() == null || syntax.getNamespace().isEmpty()) {
      syntax.setNamespace(javaPackage);
    }
    for (String name : visible) {
      String ending = name.substring(name.lastIndexOf('.'));
      if (syntax.getImports().stream().noneMatch(each -> each.getTarget().endsWith(ending))) {
        syntax.addImport(new ImportDescr(name));
      }
    }
    for (TypeDeclarationDescr type : syntax.getTypeDeclarations()) {
      if (type.getNamespace() == null || type.getNamespace().isEmpty()) {
        type.setNamespace(importedFrom(syntax, type.getTypeName()));
      }
    }
  }

  /** A declaration may only add annotations to a class that the file imports. */
  private static String importedFrom(PackageDescr syntax, String type) {
    return syntax.getImports().stream()
        .map(ImportDescr::getTarget)
        .filter(name -> name.endsWith("." + type))
        .map(name -> name.substring(0, name.lastIndexOf('.')))
        .findFirst()
        .orElse(syntax.getNamespace());
  }

  /** Joins the files of each package. */
  static List<CompositePackageDescr> join(List<PackageDescr> files) {
    Map<String, CompositePackageDescr> packages = new LinkedHashMap<>();
    for (PackageDescr syntax : files) {
      CompositePackageDescr joined = packages.get(syntax.getNamespace());
      if (joined == null) {
        packages.put(
            syntax.getNamespace(), new CompositePackageDescr(syntax.getResource(), syntax));
      } else {
        joined.addPackageDescr(syntax.getResource(), syntax);
      }
    }
    return List.copyOf(packages.values());
  }
}
