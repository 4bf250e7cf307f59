package dev.tenet.internal.dsl.model;

import dev.tenet.internal.dsl.model.DesignScene.Place;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The entries that some code of a design reads, also through derived attributes and calls.
 *
 * @param <O> what stands for an object
 */
public final class DesignReads<O> {
  /** What an expression may give. If {@code certain}, it gives the one that is listed, if any. */
  private record Reach<O>(List<O> objects, boolean certain) {}

  /** Code, and what one of its variables is known to be, if anything. */
  private record Visit<O>(Member member, Map<Variable, Reach<O>> given) {}

  private final DesignScene<O> scene;
  private final Set<O> solved;
  private final Set<Place<O>> certain = new LinkedHashSet<>();
  private final Set<Place<O>> onObjects = new LinkedHashSet<>();
  private final Set<Visit<O>> seen = new HashSet<>();
  private final Deque<Visit<O>> open = new ArrayDeque<>();

  /** For code of an entry of {@code object}. */
  public DesignReads(DesignScene<O> scene, O object, DesignEntry entry, List<Expr> code) {
    this.scene = scene;
    this.solved = new HashSet<>(scene.objects());
    new Scan(object, Map.of(entry.self(), new Reach<>(List.of(object), true))).run(code);
    while (!open.isEmpty()) {
      Visit<O> next = open.poll();
      new Scan(object, next.given())
          .run(
              next.member() instanceof Derived derived
                  ? List.of(derived.formula().value())
                  : Trees.expressions((Routine) next.member()));
    }
  }

  /** Those that are read on an object that is known. */
  public Set<Place<O>> certain() {
    return certain;
  }

  /** Those that may be read as attributes, and not as variables. */
  public Set<Place<O>> onObjects() {
    return onObjects;
  }

  /** Goes over one piece of code. */
  private final class Scan {
    private final O owner;
    private final Map<Variable, Reach<O>> given;
    private final Map<Variable, Expr> sources = new HashMap<>();

    Scan(O owner, Map<Variable, Reach<O>> given) {
      this.owner = owner;
      this.given = given;
    }

    void run(List<Expr> code) {
      List<Expr> all = code.stream().flatMap(whole -> Trees.flatten(whole).stream()).toList();
      for (Expr expr : all) {
        if (expr instanceof Expr.Comprehension comprehension) {
          for (Expr.Clause clause : comprehension.clauses()) {
            if (clause.variable() != null) {
              sources.put(clause.variable(), clause.value());
            }
          }
        }
      }
      for (Expr expr : all) {
        if (expr instanceof Expr.Local local) {
          DesignEntry entry = entry(owner, local.variable().name());
          if (entry != null && entry.variable() == local.variable()) {
            certain.add(new Place<>(owner, entry.field()));
          }
        } else if (expr instanceof Expr.Read read) {
          read(read);
        } else if (expr instanceof Expr.Lookup lookup) {
          lookup.key().fields().forEach(DesignReads.this::noteAnywhere);
        } else if (expr instanceof Expr.Call call) {
          call(call);
        }
      }
    }

    private @Nullable Reach<O> reach(Expr expr) {
      if (expr instanceof Expr.Local local) {
        Expr source = sources.get(local.variable());
        if (source == null) {
          return given.get(local.variable());
        }
        // A filter may leave out any element.
        Reach<O> elements = reach(source);
        return elements == null ? null : new Reach<>(elements.objects(), false);
      }
      if (!(expr instanceof Expr.Read read)) {
        return null;
      }
      Reach<O> holders = reach(read.target());
      if (holders == null) {
        return null;
      }
      Set<O> held = new LinkedHashSet<>();
      for (O holder : holders.objects()) {
        List<O> objects = scene.follow(holder, read.field());
        if (objects == null) {
          return null;
        }
        held.addAll(objects);
      }
      return new Reach<>(new ArrayList<>(held), holders.certain() && read.type().isObject());
    }

    private void read(Expr.Read read) {
      Field field = read.field();
      Reach<O> reach = reach(read.target());
      if (reach == null) {
        noteAnywhere(field);
      } else {
        for (O object : reach.objects()) {
          if (solved.contains(object)) {
            note(object, field, reach.certain());
            if (scene.classOf(object).member(field.name()) instanceof Derived derived) {
              visit(derived, derived.formula().self(), object, reach.certain());
            }
          }
        }
      }
      noteAnywhere(field.inverse());
      if (mayLeave(reach) && read.target().type() instanceof ClassDef target) {
        for (ClassDef holder : target.descendants()) {
          if (holder.member(field.name()) instanceof Derived derived) {
            visit(new Visit<>(derived, Map.of()));
          }
        }
      }
    }

    private void call(Expr.Call call) {
      Reach<O> target = reach(call.target());
      List<Routine> possible = call.routine().implementations();
      Set<Routine> routines = new LinkedHashSet<>();
      for (O object : target == null ? List.<O>of() : target.objects()) {
        if (solved.contains(object)) {
          // A call of an inherited method does not reach the object's own.
          Member own = scene.classOf(object).member(call.routine().name());
          for (Routine routine :
              own instanceof Routine method && possible.contains(method)
                  ? List.of(method)
                  : possible) {
            routines.add(routine);
            visit(routine, routine.self(), object, target != null && target.certain());
          }
        }
      }
      if (mayLeave(target)) {
        routines.addAll(possible);
        possible.forEach(each -> visit(new Visit<>(each, Map.of())));
      }
      for (Routine routine : routines) {
        for (int i = 0; i < Math.min(call.arguments().size(), routine.parameters().size()); i++) {
          Reach<O> argument = reach(call.arguments().get(i));
          if (argument != null && argument.certain() && !mayLeave(argument)) {
            visit(new Visit<>(routine, Map.of(routine.parameters().get(i), argument)));
          }
        }
      }
    }
  }

  /** Code on other objects is not followed object by object, since there may be millions. */
  private boolean mayLeave(@Nullable Reach<O> reach) {
    return reach == null || !solved.containsAll(reach.objects());
  }

  private @Nullable DesignEntry entry(O object, String name) {
    Design design = scene.classOf(object).design();
    return design == null ? null : design.entries().get(name);
  }

  private void noteAnywhere(@Nullable Field field) {
    if (field != null) {
      scene.objects().forEach(object -> note(object, field, false));
    }
  }

  private void note(O object, Field field, boolean isCertain) {
    DesignEntry entry = entry(object, field.name());
    if (entry != null && entry.field() == field) {
      Place<O> place = new Place<>(object, field);
      onObjects.add(place);
      if (isCertain) {
        certain.add(place);
      }
    }
  }

  private void visit(Member member, Variable self, O object, boolean isCertain) {
    visit(new Visit<>(member, Map.of(self, new Reach<>(List.of(object), isCertain))));
  }

  private void visit(Visit<O> visit) {
    if (seen.add(visit)) {
      open.add(visit);
    }
  }
}
