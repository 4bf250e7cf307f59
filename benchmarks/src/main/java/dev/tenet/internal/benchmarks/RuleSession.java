package dev.tenet.internal.benchmarks;

import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import java.util.List;
import java.util.function.Supplier;
import org.drools.model.codegen.ExecutableModelProject;
import org.kie.api.KieBase;
import org.kie.api.KieServices;
import org.kie.api.builder.KieBuilder;
import org.kie.api.builder.KieFileSystem;
import org.kie.api.builder.Message;
import org.kie.api.runtime.KieSession;

/** An empty session of either engine, for one DRL file on Java classes. */
interface RuleSession extends AutoCloseable {
  /** Inserts the facts and fires all rules. Gives the number of firings. */
  int run(List<Object> facts);

  List<Object> facts();

  @Override
  void close();

  /** Sessions on one schema share its rule base. */
  static Supplier<RuleSession> inTenet(String rules) {
    Schema schema = Schema.loadResource("dev/tenet/internal/benchmarks/" + rules + ".yaml");
    return () -> new InTenet(Tenet.builder(schema).open());
  }

  static Supplier<RuleSession> inDrools(String rules) {
    KieServices kie = KieServices.get();
    KieFileSystem files =
        kie.newKieFileSystem()
            .write("src/main/resources/rules.drl", Databases.resource(rules + ".drl"));
    KieBuilder builder = kie.newKieBuilder(files).buildAll(ExecutableModelProject.class);
    Meter.check("the errors", List.of(), builder.getResults().getMessages(Message.Level.ERROR));
    KieBase base = kie.newKieContainer(builder.getKieModule().getReleaseId()).getKieBase();
    return () -> new InDrools(base.newKieSession());
  }

  /** In memory, with one transaction. */
  record InTenet(Session session) implements RuleSession {
    @Override
    public int run(List<Object> facts) {
      return session.write(tx -> facts.forEach(tx::insert)).fired().size();
    }

    @Override
    public List<Object> facts() {
      return session.read(tx -> tx.instances(Object.class));
    }

    @Override
    public void close() {
      session.close();
    }
  }

  /** The executable model, with the default settings. */
  record InDrools(KieSession session) implements RuleSession {
    @Override
    public int run(List<Object> facts) {
      facts.forEach(session::insert);
      return session.fireAllRules();
    }

    @Override
    public List<Object> facts() {
      return List.copyOf(session.getObjects());
    }

    @Override
    public void close() {
      session.dispose();
    }
  }
}
