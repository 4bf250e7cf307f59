package dev.tenet.internal.engine.migration;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.tenet.Progress;
import dev.tenet.Violation;
import dev.tenet.internal.dsl.model.Attribute;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Migrate;
import dev.tenet.internal.dsl.model.Property;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.plan.Continuity;
import dev.tenet.internal.dsl.schema.MigrateChecker;
import dev.tenet.internal.dsl.yaml.Yaml;
import dev.tenet.internal.engine.program.Program;
import dev.tenet.internal.engine.program.code.Expression;
import dev.tenet.internal.engine.state.State;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.transaction.Catalog;
import dev.tenet.internal.engine.transaction.Database;
import dev.tenet.internal.engine.transaction.SchemaAdoption;
import dev.tenet.internal.engine.transaction.Txn;
import dev.tenet.internal.engine.value.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Takes a database from one schema to the next. Its data either {@linkplain #fitsInPlace stays
 * where it is} or is {@linkplain #copyTo copied}. Then {@link #adopt} brings the new schema into
 * force.
 */
public final class Migration {
  private final Txn old;
  private final Program program;
  private final Migrate migrate;
  private final Progress progress;
  private final Renames renames;
  private final Conversions conversions;
  private final Continuity continuity;
  private final InPlace inPlace;
  private final Losses losses;
  private final Set<String> brokenAtRoot;
  private final long lastOldId;
  private final List<String> effects = new ArrayList<>();
  private @Nullable ObjectCopier copier;

  /** Takes the {@code migrate} to run, and whether the version rises. */
  public Migration(Txn old, Program program, Migrate migrate, boolean rises, Progress progress) {
    this.old = old;
    this.program = program;
    this.migrate = migrate;
    this.progress = progress;
    SchemaModel from = old.program().schema();
    renames = new Renames(from, program.schema());
    conversions = new Conversions(from, program.schema(), renames, migrate.renamedValues(), rises);
    continuity = new Continuity(old.program().layout().plan(), program.layout().plan());
    inPlace = new InPlace(old.state(), program.schema(), renames, continuity, conversions);
    losses = new Losses(migrate.drops());
    lastOldId = old.state().ids().last(Space.OBJECT);
    brokenAtRoot =
        !old.objects().isEmpty()
            ? Set.of()
            : new Catalog(old)
                .yamlViolations(old.objects().root()).stream()
                    .map(Violation::rule)
                    .collect(toSet());
  }

  /** Throws a {@link ProblemException} if it has errors. */
  public static Migrate check(SchemaModel from, SchemaModel to, @Nullable Yaml migrate) {
    return migrate == null
        ? Migrate.NONE
        : new MigrateChecker(from, to, new Renames(from, to)::type).check(migrate);
  }

  static Refusal refusal(String what, @Nullable Instance object, Refusal cause) {
    Violation error = cause.violation();
    return Refusal.of(
        new Violation(
            "schema",
            what + ": " + error.message(),
            object == null ? null : object.ref(),
            error.location(),
            error.check(),
            error.values(),
            null,
            List.of()));
  }

  public boolean fitsInPlace() {
    return migrate.settings().isEmpty()
        && migrate.renamedValues().isEmpty()
        && inPlace.isPossible();
  }

  /** Prepares for staying in place, by writes under the old schema. */
  public void dropRows() {
    inPlace.dropRows(old.journal());
  }

  /** What existing objects have for an attribute that is new to their class. */
  public @Nullable Object defaultOf(ClassDef type, Field field) {
    Expression value = program.compiled(type).defaults().get(field);
    return value == null ? null : value.evaluate(old);
  }

  /**
   * The new names of an earlier class and of some of its single attributes, or null unless they all
   * go on as such.
   */
  public @Nullable List<String> successors(List<String> names) {
    SchemaModel from = old.program().schema();
    ClassDef before = Objects.requireNonNullElse(from.classNamed(names.get(0)), from.root());
    ClassDef type = renames.type(before);
    if (type == null) {
      return null;
    }
    List<String> successors = new ArrayList<>(List.of(type.name()));
    for (String name : names.subList(1, names.size())) {
      if (!(renames.successor(requireNonNull(before.member(name)), before)
              instanceof Attribute attribute)
          || attribute.field().type().hasRows()) {
        return null;
      }
      successors.add(attribute.name());
    }
    return successors;
  }

  /** The state of the old database, under the new schema. */
  public State continued(Function<ClassDef, Map<Field, Object>> defaults) {
    return old.state().continuedAs(program.layout(), continuity, defaults);
  }

  /** Fills an empty database. No rule of the new schema runs yet. */
  public void copyTo(Database db) {
    State from = old.state();
    db.state().ids().skip(from.ids());
    old.steps().lift();
    copier =
        new ObjectCopier(
            old,
            new Txn(db, old.context()),
            renames,
            conversions,
            losses,
            type -> setFields(type, setting -> true));
    copier.copy(progress);
    new WorkCopier(
            from,
            db.state().work(),
            renames,
            new WorkValues.Means(
                old.program().schema(), program.schema(), copier, conversions, losses))
        .copy();
    new StatusCopier(from.work().statuses(), db.state(), renames).copy();
    new PriorityCopier(old.program().schema(), renames)
        .copy(from.work().priorities(), db.state().work().priorities());
    copier.fillLastValues(type -> setFields(type, SetRunner::reachesDeleted));
    continuity.noteChanged(
        program.schema().classes().stream()
            .flatMap(
                type ->
                    type.members(Attribute.class).stream()
                        .filter(attribute -> !isCarriedAsItIs(type, attribute)))
            .map(Attribute::field)
            .toList());
  }

  private Set<Field> setFields(ClassDef type, Predicate<Migrate.Setting> wanted) {
    return migrate.settings().stream()
        .filter(setting -> setting.type() == type && wanted.test(setting))
        .map(Migrate.Setting::field)
        .collect(toSet());
  }

  private @Nullable Property source(ClassDef type, Attribute attribute) {
    ClassDef before = renames.oldType(type);
    return before == null ? null : renames.source(before, attribute);
  }

  private boolean isCarriedAsItIs(ClassDef type, Attribute attribute) {
    Property source = source(type, attribute);
    return renames.oldType(type) == null
        || (source != null
            && source.name().equals(attribute.name())
            && conversions.keeps(source.field().type(), attribute.field().type())
            && (source.field().inverse() == null) == (attribute.field().inverse() == null));
  }

  /** How the schemas differ, and what the migration has done so far. */
  public List<String> changes() {
    return Stream.of(
            Differences.between(old.program().schema(), program.schema(), renames),
            conversions.sentences(),
            effects)
        .flatMap(List::stream)
        .toList();
  }

  public List<String> losses() {
    return losses.all();
  }

  /**
   * Refuses a loss that the schema does not name. Takes the version that it rises to, or else 0.
   */
  public void requireLossesForeseen(long version) {
    if (!losses.unforeseen().isEmpty()) {
      throw Refusal.of(
          "schema",
          (version > 0 ? "version " + version : "this change")
              + " would lose "
              + String.join(", ", losses.unforeseen())
              + "; give a renamed class, attribute or rule 'renamedFrom', "
              + (version > 0
                  ? "compute the new values with 'set' or 'rename' in 'migrate', or name what may go in its 'drop'"
                  : "change values that no longer fit first, or allow dropping, which leaves an attribute at its default"));
    }
  }

  /**
   * Gives the finished transaction that brings the new schema into force, or throws its refusal.
   *
   * @param before takes the finished transaction of {@code set}, if there is one
   */
  public Txn adopt(Database db, Consumer<Txn> before) {
    new SchemaAdoption(new Txn(db, old.context()))
        .derive(field -> copier != null || continuity.hasChanged(field));
    if (!migrate.settings().isEmpty()) {
      before.accept(runSet(Txn.replaying(db, old.context())));
    }
    Txn tx = new Txn(db, old.context());
    SchemaAdoption adoption = new SchemaAdoption(tx, progress);
    adoption.initialize(this::newFields, lastOldId, copier == null);
    Rechecks rechecks =
        new Rechecks(
            old.program(),
            tx,
            renames,
            continuity,
            brokenAtRoot,
            !inPlace.keepsClasses(),
            !migrate.settings().isEmpty());
    rechecks.followZone();
    adoption.prime((rule, type) -> rechecks.toPrime(program.compiled(rule), rule, type, lastOldId));
    adoption.startDrl();
    if (!migrate.block().isEmpty()) {
      int start = tx.journal().size();
      DoRunner.run(tx, migrate.block());
      effects.addAll(new Writes(tx, start, tx.journal().size()).sentences(true));
    }
    adoption.checkAll(rechecks::toCheck, rechecks::toCheck);
    return tx;
  }

  private Txn runSet(Txn tx) {
    SetRunner runner =
        new SetRunner(old, tx, requireNonNull(copier), conversions, migrate.settings());
    runner.run(progress);
    Writes writes = new Writes(tx, 0, tx.journal().size());
    continuity.noteChanged(writes.changedParts());
    effects.addAll(runner.sentences());
    effects.addAll(writes.sentences(false));
    return tx;
  }

  /** The attributes of a class that have no value from anywhere yet. */
  private Set<Field> newFields(ClassDef type) {
    Set<Field> set = setFields(type, setting -> true);
    return type.members(Attribute.class).stream()
        .filter(attribute -> source(type, attribute) == null && !set.contains(attribute.field()))
        .map(Attribute::field)
        .collect(toSet());
  }
}
