package dev.tenet.internal.engine.simulation.workflow;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** The settings that {@code enforce}, {@code suspend} and {@code ignore} make. */
final class Statuses {
  enum Status {
    ENFORCED,
    SUSPENDED,
    IGNORED
  }

  /** The database if there is no class, and all of the class if {@code n} is 0. */
  record Scope(Kind kind, long n) {
    static final Scope DATABASE = new Scope(null, 0);

    static Scope of(Item item) {
      return new Scope(item.kind(), item.n());
    }

    Scope wider() {
      return kind == null ? null : new Scope(n == 0 ? kind.parent() : kind, 0);
    }

    boolean covers(Item item) {
      return n == 0 ? kind == null || item.kind().isA(kind) : item.n() == n;
    }
  }

  record Place(Plan.Declared declared, Scope scope) {}

  final Map<Place, Status> settings = new LinkedHashMap<>();

  Status of(Plan.Declared declared, Scope scope) {
    for (Scope wide = scope; wide != null; wide = wide.wider()) {
      Status status = settings.get(new Place(declared, wide));
      if (status != null) {
        return status;
      }
    }
    return Status.ENFORCED;
  }

  /** A setting that equals what it would inherit is dropped. */
  void set(Place place, Status status) {
    put(place, status == of(place.declared(), place.scope().wider()) ? null : status);
  }

  /** Each object and class keeps its status, whichever declaration it now has. */
  void carryOver(Plan old, Plan plan) {
    Statuses before = new Statuses();
    before.settings.putAll(settings);
    settings.clear();
    before.settings.forEach(
        (place, status) -> {
          Plan.Declared heir =
              place.scope().n() == 0
                  ? place.declared()
                  : plan.inForce(place.declared().rule(), place.scope().kind());
          if (plan.versions.containsKey(heir)) {
            put(new Place(heir, place.scope()), status);
          }
        });
    for (Plan.Declared declared : plan.declarations()) {
      Rule rule = declared.rule();
      List<Kind> heirs =
          Stream.of(Kind.values())
              .filter(kind -> declared.equals(plan.inForce(rule, kind)))
              .toList();
      Function<Kind, Status> had = kind -> before.of(old.inForce(rule, kind), new Scope(kind, 0));
      if (!old.versions.containsKey(declared)) {
        // It is for the database if it can be, so that a plain enforce undoes it.
        List<Status> shared =
            (old.inForce(rule, declared.owner()) != null
                    ? Stream.of(declared.owner())
                    : heirs.stream().filter(Kind.concrete()::contains))
                .map(had)
                .distinct()
                .toList();
        set(
            new Place(declared, Scope.DATABASE),
            shared.size() == 1 ? shared.get(0) : Status.ENFORCED);
      }
      for (Kind kind : heirs) {
        if (old.inForce(rule, kind) != null
            && of(declared, new Scope(kind, 0)) != had.apply(kind)) {
          put(new Place(declared, new Scope(kind, 0)), had.apply(kind));
        }
      }
    }
  }

  void put(Place place, Status status) {
    settings.compute(place, (same, earlier) -> status);
  }
}
