package dev.tenet.internal.parity.product;

import dev.tenet.Commit;
import dev.tenet.Kie;
import dev.tenet.RefusedException;
import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import dev.tenet.internal.parity.Engine;
import dev.tenet.internal.parity.Loaders;
import dev.tenet.internal.parity.Rejection;
import dev.tenet.internal.parity.Rules;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** A loaded schema. Its databases have the default settings. */
record TenetRules(Schema schema, ClassLoader classes) implements Rules {
  @Override
  public Engine start(Map<String, Object> globals) {
    Queue<Commit> commits = new ConcurrentLinkedQueue<>();
    try {
      Session session = Loaders.within(classes, builder(globals).onCommit(commits::add)::open);
      return new TenetEngine(session, commits, classes);
    } catch (RefusedException refused) {
      throw Rejection.ofFiring(refused.rule() + ": " + refused.reason());
    } catch (RuntimeException | Error failure) {
      throw Rejection.ofRules(failure.toString());
    }
  }

  Tenet.Builder builder(Map<String, Object> globals) {
    Kie kie = Kie.settings();
    for (Map.Entry<String, Object> global : globals.entrySet()) {
      kie = kie.global(global.getKey(), global.getValue());
    }
    return Tenet.builder(schema).kie(kie);
  }
}
