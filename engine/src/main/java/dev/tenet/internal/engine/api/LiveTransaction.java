package dev.tenet.internal.engine.api;

import static java.util.Objects.requireNonNull;

import dev.tenet.Activation;
import dev.tenet.Entity;
import dev.tenet.Explanation;
import dev.tenet.ExportFormat;
import dev.tenet.Failure;
import dev.tenet.Import;
import dev.tenet.RefusedException;
import dev.tenet.Revision;
import dev.tenet.RuleSelection;
import dev.tenet.Step;
import dev.tenet.Transaction;
import dev.tenet.Variables;
import dev.tenet.Violation;
import dev.tenet.Waiting;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Key;
import dev.tenet.internal.engine.explain.History;
import dev.tenet.internal.engine.explain.Waits;
import dev.tenet.internal.engine.explain.Why;
import dev.tenet.internal.engine.importing.ImportPlan;
import dev.tenet.internal.engine.importing.Importer;
import dev.tenet.internal.engine.script.ScriptRunner;
import dev.tenet.internal.engine.script.ScriptVariables;
import dev.tenet.internal.engine.store.Instance;
import dev.tenet.internal.engine.store.ObjectStore;
import dev.tenet.internal.engine.store.RowSet;
import dev.tenet.internal.engine.transaction.Catalog;
import dev.tenet.internal.engine.transaction.Txn;
import dev.tenet.internal.engine.value.Text;
import java.io.Writer;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The application's view of one transaction. */
public final class LiveTransaction implements Transaction {
  private final Access access;
  private final Txn txn;
  private final Bridge bridge;
  private final ScriptRunner scripts;
  private final ObjectStore store;

  public LiveTransaction(Access access, ScriptRunner scripts) {
    this.access = access;
    this.txn = access.txn;
    this.bridge = new Bridge(access);
    this.scripts = scripts;
    this.store = txn.db().objects();
  }

  @Override
  public Entity create(String className, Map<String, ? extends @Nullable Object> values) {
    return bridge.entity(bridge.create(className, values));
  }

  @Override
  public Optional<Entity> find(String className, Object... key) {
    ClassDef type = bridge.type(className);
    Key declared = type.key();
    if (declared == null || declared.fields().size() != key.length) {
      throw new IllegalArgumentException(
          declared == null
              ? type + " has no key"
              : "the key of "
                  + type
                  + " is "
                  + declared.fields()
                  + ", but "
                  + key.length
                  + " values are given");
    }
    return access.reading(
        () -> {
          @Nullable Object[] values = new Object[key.length];
          Arrays.setAll(values, i -> bridge.in(key[i], declared.fields().get(i).type(), "the key"));
          return Optional.ofNullable(store.find(type, store.keyIndex(declared), values))
              .map(bridge::entity);
        });
  }

  @Override
  public Optional<Entity> byId(long id) {
    return access.reading(
        () -> Optional.ofNullable(id > 0 ? store.byId(id) : null).map(bridge::entity));
  }

  @Override
  public List<Entity> all(String classOrView) {
    return access.reading(
        () -> {
          Collection<?> objects =
              bridge.schema.views().containsKey(classOrView)
                  ? (Collection<?>)
                      requireNonNull(scripts.query(txn, classOrView, ScriptVariables.NONE))
                  : store.extent(bridge.type(classOrView));
          return objects.stream().map(object -> bridge.entity((Instance) object)).toList();
        });
  }

  @Override
  public @Nullable Object query(
      String expression, Map<String, ? extends @Nullable Object> parameters) {
    return query(expression, access.reading(() -> bridge.parameters(parameters)));
  }

  @Override
  public @Nullable Object query(String expression, Variables variables) {
    return access.reading(
        () -> bridge.out(scripts.query(txn, expression, (ScriptVariables) variables)));
  }

  @Override
  public String readings(String expression, Variables variables) {
    return access.reading(
        () -> Text.pairs(scripts.readings(txn, expression, (ScriptVariables) variables)));
  }

  @Override
  public Variables execute(String statements, Map<String, ? extends @Nullable Object> parameters) {
    return execute(statements, access.reading(() -> bridge.parameters(parameters)));
  }

  @Override
  public Variables execute(String statements, Variables variables) {
    return access.operation(() -> scripts.execute(txn, statements, (ScriptVariables) variables));
  }

  @Override
  public Optional<RefusedException> attempt(Runnable block) {
    return access.attempt(block);
  }

  @Override
  public List<Map<String, @Nullable Object>> drlQuery(String name, @Nullable Object... arguments) {
    return access.reading(
        () ->
            txn.drl().query(name, Stream.of(arguments).map(bridge::in).toList()).stream()
                .map(
                    row -> {
                      Map<String, @Nullable Object> shown = new LinkedHashMap<>();
                      row.forEach((variable, value) -> shown.put(variable, bridge.out(value)));
                      return Collections.unmodifiableMap(shown);
                    })
                .toList());
  }

  @Override
  public List<Violation> check() {
    return access.reading(txn::preview);
  }

  @Override
  public void require(
      String name, String check, Map<String, ? extends @Nullable Object> parameters) {
    access.run(
        () ->
            txn.checks()
                .require(scripts.constraint(txn, name, check, bridge.parameters(parameters))));
  }

  @Override
  public boolean deactivate(Activation activation) {
    return access.operation(() -> txn.deactivate(activation));
  }

  @Override
  public RuleSelection rules(String name) {
    return access.reading(() -> LiveRules.named(bridge, name));
  }

  @Override
  public List<Violation> violations() {
    return access.reading(() -> new Catalog(txn).violations(null));
  }

  @Override
  public List<Failure> failures() {
    return access.reading(new Catalog(txn)::failures);
  }

  @Override
  public void retry(long failureId) {
    access.run(() -> txn.triggers().separate().resolve(failureId, true));
  }

  @Override
  public void discard(long failureId) {
    access.run(() -> txn.triggers().separate().resolve(failureId, false));
  }

  @Override
  public long export(String className, ExportFormat format, Writer out) {
    return new LiveExport(bridge).write(className, format, out);
  }

  @Override
  public Map<String, Long> importFiles(Import files) {
    Map<String, Long> counts = new LinkedHashMap<>();
    Runnable load = () -> counts.putAll(Importer.run(files, new LiveImport(bridge)));
    access.atomically(
        () -> {
          if (((ImportPlan) files).runsTriggers()) {
            load.run();
            txn.endOperation();
          } else {
            txn.withoutTriggers(load);
          }
        });
    return Collections.unmodifiableMap(counts);
  }

  @Override
  public List<Step> trace() {
    access.checkWritable();
    return access.reading(txn::trace);
  }

  @Override
  public Explanation why(String expression, Map<String, ? extends @Nullable Object> parameters) {
    return access.reading(() -> Why.of(txn, expression, bridge.values(parameters)));
  }

  @Override
  public List<Revision> history(long objectId, @Nullable String attribute, int limit) {
    return access.reading(() -> History.of(txn, objectId, attribute, checked(limit)));
  }

  @Override
  public List<Waiting> waiting(Entity object, int limit) {
    return access.reading(
        () -> new Waits(txn).on(requireNonNull(bridge.object(object)), checked(limit)));
  }

  @Override
  public List<Waiting> waiting(String after, int limit) {
    return access.reading(() -> new Waits(txn).after(after, checked(limit)));
  }

  @Override
  public List<Entity> page(String className, String where, long afterId, int limit) {
    return access.reading(
        () -> {
          ClassDef type = bridge.type(className);
          RowSet<Instance> extent = store.extent(type);
          return Stream.iterate(
                  extent.after(afterId), Objects::nonNull, object -> extent.after(object.id()))
              .filter(scripts.filter(txn, where, type))
              .limit(checked(limit))
              .map(bridge::entity)
              .toList();
        });
  }

  @Override
  public void limitSteps(long limit) {
    if (limit <= 0) {
      throw new IllegalArgumentException("the limit must be positive, but is " + limit);
    }
    access.checkUsable();
    txn.steps().limitTo(limit);
  }

  private static int checked(int limit) {
    if (limit < 0) {
      throw new IllegalArgumentException("the limit cannot be negative, but is " + limit);
    }
    return limit;
  }

  @Override
  public Instant now() {
    return access.reading(txn::now);
  }
}
