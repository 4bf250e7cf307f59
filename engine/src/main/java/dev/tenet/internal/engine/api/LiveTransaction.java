package dev.tenet.internal.engine.api;

import static java.util.Objects.requireNonNull;

import dev.tenet.Activation;
import dev.tenet.EndedAttempt;
import dev.tenet.Entity;
import dev.tenet.Explanation;
import dev.tenet.ExportFormat;
import dev.tenet.Failure;
import dev.tenet.Import;
import dev.tenet.LongTransaction;
import dev.tenet.QueryPlan;
import dev.tenet.RefusedException;
import dev.tenet.Revision;
import dev.tenet.RuleSelection;
import dev.tenet.Step;
import dev.tenet.TaskInfo;
import dev.tenet.Transaction;
import dev.tenet.TypedEntity;
import dev.tenet.Variables;
import dev.tenet.Violation;
import dev.tenet.Waiting;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Key;
import dev.tenet.internal.dsl.model.Property;
import dev.tenet.internal.dsl.typing.Types;
import dev.tenet.internal.engine.api.explain.History;
import dev.tenet.internal.engine.api.explain.LongReport;
import dev.tenet.internal.engine.api.explain.TaskReport;
import dev.tenet.internal.engine.api.explain.Waits;
import dev.tenet.internal.engine.api.explain.Why;
import dev.tenet.internal.engine.api.importing.ImportPlan;
import dev.tenet.internal.engine.api.importing.Importer;
import dev.tenet.internal.engine.program.script.ScriptRunner;
import dev.tenet.internal.engine.program.script.ScriptVariables;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.objects.ObjectTable;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.transaction.Catalog;
import dev.tenet.internal.engine.transaction.Txn;
import dev.tenet.internal.engine.transaction.entity.EntityScope;
import dev.tenet.internal.engine.transaction.longs.LongWork;
import dev.tenet.internal.engine.value.Text;
import java.io.Writer;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The application's view of one transaction. */
public final class LiveTransaction implements Transaction {
  private final CallGuard access;
  private final Txn txn;
  private final TransactionScope txScope;
  private final ScriptRunner scripts;
  private final ObjectTable objectTable;

  public LiveTransaction(CallGuard access) {
    this.access = access;
    this.txn = access.txn;
    this.txScope = new TransactionScope(access);
    this.scripts = txn.program().scripts();
    this.objectTable = txn.objects();
  }

  @Override
  public Entity create(String className, Map<String, ? extends @Nullable Object> values) {
    return txScope.entity(txScope.create(className, values));
  }

  @Override
  public Entity insert(Object instance) {
    return txScope.entity(access.operation(() -> txScope.instances().insert(instance)));
  }

  @Override
  public Entity update(Object instance) {
    return txScope.entity(access.operation(() -> txScope.instances().update(instance)));
  }

  @Override
  public void delete(Object instance) {
    if (instance instanceof TypedEntity || instance instanceof Entity) {
      (instance instanceof TypedEntity typed ? typed.entity() : (Entity) instance).delete();
    } else {
      access.run(() -> txScope.instances().delete(instance));
    }
  }

  @Override
  public <T> List<T> instances(Class<T> type) {
    return access.reading(() -> txScope.instances().facts(type));
  }

  @Override
  public void focus(String group) {
    access.run(() -> txn.focus(group));
  }

  @Override
  public LongTransaction longTransaction(String name) {
    LongWork.checkName(name);
    return new LiveLongTransaction(txScope, name);
  }

  @Override
  public List<LongTransaction.Info> longTransactions(long afterId, int limit) {
    return access.reading(() -> new LongReport(txn).page(afterId, checked(limit)));
  }

  @Override
  public List<LongTransaction.Info> longTransactions(Entity object, int limit) {
    return access.reading(
        () -> new LongReport(txn).on(requireNonNull(txScope.object(object)), checked(limit)));
  }

  @Override
  public void undo(Runnable calls) {
    access.recording(calls);
  }

  @Override
  public Optional<Entity> find(String className, Object... key) {
    ClassDef type = txScope.type(className);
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
          Arrays.setAll(
              values, i -> txScope.in(key[i], declared.fields().get(i).type(), "the key"));
          return Optional.ofNullable(objectTable.find(type, declared, values)).map(txScope::entity);
        });
  }

  @Override
  public Optional<Entity> byId(long id) {
    return access.reading(
        () -> Optional.ofNullable(id > 0 ? objectTable.byId(id) : null).map(txScope::entity));
  }

  @Override
  public List<Entity> all(String classOrView) {
    return access.reading(
        () -> {
          Collection<?> objects =
              txScope.schema.views().containsKey(classOrView)
                  ? (Collection<?>)
                      requireNonNull(scripts.query(txn, classOrView, ScriptVariables.NONE))
                  : objectTable.extent(txScope.type(classOrView));
          return entities(objects);
        });
  }

  @Override
  public @Nullable Object query(
      String expression, Map<String, ? extends @Nullable Object> parameters) {
    return access.reading(
        () -> txScope.result(scripts.query(txn, expression, txScope.parameters(parameters))));
  }

  @Override
  public @Nullable Object query(String expression, Variables variables) {
    return access.reading(
        () -> txScope.result(scripts.query(txn, expression, (ScriptVariables) variables)));
  }

  @Override
  public String readings(String expression, Variables variables) {
    return access.reading(
        () -> Text.pairs(scripts.readings(txn, expression, (ScriptVariables) variables)));
  }

  @Override
  public Variables execute(String statements, Map<String, ? extends @Nullable Object> parameters) {
    return execute(statements, access.reading(() -> txScope.parameters(parameters)));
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
            txn.drl().query(name, Stream.of(arguments).map(txScope::in).toList()).stream()
                .map(
                    row -> {
                      Map<String, @Nullable Object> shown = new LinkedHashMap<>();
                      row.forEach((variable, value) -> shown.put(variable, txScope.out(value)));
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
                .require(scripts.constraint(txn, name, check, txScope.parameters(parameters))));
  }

  @Override
  public boolean deactivate(Activation activation) {
    return access.operation(() -> txn.deactivate(activation));
  }

  @Override
  public void start(String task, @Nullable Object... arguments) {
    txScope.start(null, task, arguments);
  }

  @Override
  public void cancel(String task) {
    txScope.cancel(null, task);
  }

  @Override
  public List<TaskInfo> tasks(Entity object, int limit) {
    return access.reading(
        () -> new TaskReport(txn).on(requireNonNull(txScope.object(object)), checked(limit)));
  }

  @Override
  public List<TaskInfo> tasks(String task, long after, int limit) {
    return access.reading(() -> new TaskReport(txn).page(task, after, checked(limit)));
  }

  @Override
  public List<EndedAttempt> attempts(long objectId, int limit) {
    return access.reading(() -> new TaskReport(txn).attempts(objectId, checked(limit)));
  }

  @Override
  public List<EndedAttempt> lateSuccesses(long afterId, int limit) {
    return access.reading(() -> new TaskReport(txn).lateSuccesses(afterId, checked(limit)));
  }

  @Override
  public void dismiss(long lateSuccessId) {
    access.run(() -> txn.tasks().dismiss(lateSuccessId));
  }

  @Override
  public RuleSelection rules(String name) {
    return access.reading(() -> LiveRules.named(txScope, name));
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
    access.run(() -> txn.resolve(failureId, true));
  }

  @Override
  public void discard(long failureId) {
    access.run(() -> txn.resolve(failureId, false));
  }

  @Override
  public long export(String className, ExportFormat format, Writer out) {
    return new LiveExport(txScope).write(className, format, out);
  }

  @Override
  public Map<String, Long> importFiles(Import files) {
    Map<String, Long> counts = new LinkedHashMap<>();
    Runnable load = () -> counts.putAll(Importer.run(files, new LiveImport(txScope)));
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
    return access.reading(() -> Why.of(txn, expression, txScope.values(parameters)));
  }

  @Override
  public List<Revision> history(long objectId, @Nullable String attribute, int limit) {
    return access.reading(() -> History.of(txn, objectId, attribute, checked(limit)));
  }

  @Override
  public void forget(long objectId) {
    access.run(
        () -> {
          if (objectId <= 0 || objectId > txn.state().ids().last(Space.OBJECT)) {
            throw new IllegalArgumentException("no object has ever had the id " + objectId);
          }
          txn.forget(objectId, objectTable.byId(objectId));
        });
  }

  @Override
  public List<Waiting> waiting(Entity object, int limit) {
    return access.reading(
        () -> new Waits(txn).on(requireNonNull(txScope.object(object)), checked(limit)));
  }

  @Override
  public List<Waiting> waiting(String after, int limit) {
    return access.reading(() -> new Waits(txn).after(after, checked(limit)));
  }

  @Override
  public List<Entity> page(String className, String where, long afterId, int limit) {
    return access.reading(
        () -> {
          return entities(
              scripts.page(
                  where,
                  txScope.type(className),
                  null,
                  false,
                  pages -> pages.after(txn, afterId, checked(limit))));
        });
  }

  @Override
  public List<Entity> sortedPage(
      String className, String where, String attribute, boolean descending, int offset, int limit) {
    return access.reading(
        () -> {
          ClassDef type = txScope.type(className);
          Field field = EntityScope.member(type, attribute, Property.class, "attribute").field();
          if (!Types.isOrdered(field.type()) || offset < 0) {
            throw new IllegalArgumentException(
                offset < 0
                    ? "the offset cannot be negative, but is " + offset
                    : "cannot sort by '"
                        + attribute
                        + "', since "
                        + field.type()
                        + " has no order");
          }
          return entities(
              scripts.page(
                  where, type, field, descending, pages -> pages.at(txn, offset, checked(limit))));
        });
  }

  private List<Entity> entities(Collection<?> objects) {
    return objects.stream()
        .map(
            object -> {
              txn.steps().pause();
              return txScope.entity((Instance) object);
            })
        .toList();
  }

  @Override
  public QueryPlan explain(String expression, Map<String, ? extends @Nullable Object> parameters) {
    return access.reading(
        () ->
            txn.steps()
                .traced(() -> scripts.query(txn, expression, txScope.parameters(parameters))));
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
