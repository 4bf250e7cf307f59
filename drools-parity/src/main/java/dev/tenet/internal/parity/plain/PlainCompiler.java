package dev.tenet.internal.parity.plain;

import dev.tenet.internal.parity.Loaders;
import dev.tenet.internal.parity.Rejection;
import dev.tenet.internal.parity.RuleCompiler;
import dev.tenet.internal.parity.RuleSet;
import java.nio.file.Path;
import java.util.List;
import org.drools.core.impl.RuleBaseFactory;
import org.drools.model.codegen.ExecutableModelProject;
import org.kie.api.KieBase;
import org.kie.api.KieBaseConfiguration;
import org.kie.api.KieServices;
import org.kie.api.builder.KieBuilder;
import org.kie.api.builder.KieFileSystem;
import org.kie.api.builder.Message;
import org.kie.api.builder.ReleaseId;
import org.kie.internal.conf.ShareBetaNodesOption;

/** The two compilers of Drools, with their default settings. */
public enum PlainCompiler implements RuleCompiler {
  EXECUTABLE_MODEL("executable model"),
  CLASSIC("classic");

  private final String label;

  PlainCompiler(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }

  @Override
  public PlainRules compile(RuleSet source) {
    return compile(source, ShareBetaNodesOption.YES);
  }

  /**
   * Without sharing, an update reaches exactly the rules that read what it changes, as in Tenet.
   */
  public PlainRules compile(RuleSet source, ShareBetaNodesOption sharing) {
    ClassLoader classes = Loaders.of(source.classPath(), PlainCompiler.class.getClassLoader());
    try {
      return new PlainRules(
          Loaders.within(classes, () -> build(source.files(), classes, sharing)), classes);
    } catch (Rejection rejection) {
      throw rejection;
    } catch (RuntimeException | Error crash) {
      // A class that compiled only in part throws a bare Error.
      throw Rejection.ofRules(crash.toString());
    }
  }

  private KieBase build(List<Path> files, ClassLoader classes, ShareBetaNodesOption sharing) {
    KieServices kie = KieServices.get();
    ReleaseId release = kie.newReleaseId("dev.tenet", "parity", "1");
    KieFileSystem project = kie.newKieFileSystem().generateAndWritePomXML(release);
    for (int i = 0; i < files.size(); i++) {
      project.write(
          "src/main/resources/" + i + "-" + files.get(i).getFileName(),
          kie.getResources().newFileSystemResource(files.get(i).toFile(), "UTF-8"));
    }
    KieBuilder builder = kie.newKieBuilder(project, classes);
    try {
      List<Message> errors =
          (this == CLASSIC ? builder.buildAll() : builder.buildAll(ExecutableModelProject.class))
              .getResults()
              .getMessages(Message.Level.ERROR);
      if (!errors.isEmpty()) {
        throw Rejection.ofRules(errors.get(0).getText());
      }
      if (sharing == ShareBetaNodesOption.YES) {
        return kie.newKieContainer(release, classes).getKieBase();
      }
      KieBaseConfiguration settings = RuleBaseFactory.newKnowledgeBaseConfiguration(null, classes);
      settings.setOption(sharing);
      return kie.newKieContainer(release, classes).newKieBase(settings);
    } finally {
      kie.getRepository().removeKieModule(release);
    }
  }
}
