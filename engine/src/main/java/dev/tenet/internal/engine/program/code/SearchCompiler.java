package dev.tenet.internal.engine.program.code;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Access;
import dev.tenet.internal.dsl.model.Bound;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.engine.state.aggregates.Accumulator;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.objects.Layout;
import dev.tenet.internal.engine.state.ordered.Range;
import dev.tenet.internal.engine.state.ordered.Summary;
import dev.tenet.internal.engine.state.undo.Undo;
import dev.tenet.internal.engine.value.Refusal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Compiles the sources of comprehensions. Of the indexes that can serve one, the cheapest is picked
 * as it runs, since only then are their sizes known.
 */
final class SearchCompiler {
  /** Finds what a {@code for} goes over. */
  @FunctionalInterface
  interface Finder {
    /** {@code wanted} is the most elements that will be kept. */
    Found find(Frame frame, long wanted);
  }

  /** Gives null where its index cannot tell. */
  @FunctionalInterface
  private interface Option {
    @Nullable Found find(Frame frame);
  }

  /** Gives null where its index cannot tell. */
  @FunctionalInterface
  private interface Ranger {
    @Nullable Range find(Frame frame);
  }

  /**
   * Putting what an index finds in the order of creation costs about this many times as much as
   * passing over it.
   */
  private static final int COST_OF_ORDERING = 3;

  private static final int FEW = 1_000;

  private final ExpressionCompiler compiler;
  private final Layout layout;

  SearchCompiler(ExpressionCompiler compiler) {
    this.compiler = compiler;
    this.layout = compiler.program.layout;
  }

  /** If {@code mayChange}, the walk needs a copy. */
  Finder source(Expr source, boolean mayChange) {
    if (source instanceof Expr.Search search) {
      return search(search);
    }
    // Under a derived index a read can move objects, as a write can anywhere.
    Eval items =
        mayChange || (source instanceof Expr.Matching search && search.field().isDerived())
            ? compiler.compile(source)
            : compiler.view(source);
    String how = PlanText.of(source);
    return (frame, wanted) -> Found.all(how, items.items(frame));
  }

  private Finder search(Expr.Search search) {
    Finder scan = source(search.source(), false);
    boolean application = compiler.application;
    Predicate<Frame> mayNarrow = mayNarrow(search);
    ClassDef of = (ClassDef) search.type().elementOrSelf();
    List<Option> options = search.options().stream().map(access -> option(access, of)).toList();
    return (frame, wanted) -> {
      Found fewest = null;
      Found sorted = null;
      for (int i = mayNarrow.test(frame) ? 0 : options.size();
          i < options.size() && (fewest == null || fewest.size() > 1);
          i++) {
        Found found = quietly(options.get(i), frame);
        if (found != null) {
          fewest = fewest == null || found.size() < fewest.size() ? found : fewest;
          sorted =
              found.sortedKeys() > 0
                      && (sorted == null
                          || found.size() < sorted.size()
                          || (found.size() == sorted.size()
                              && found.sortedKeys() > sorted.sortedKeys()))
                  ? found
                  : sorted;
        }
      }
      if (fewest == null) {
        return scan.find(frame, wanted);
      }
      // A sorted walk passes over the others, at the rate at which the fewest lie among them.
      if (sorted != null
          && sorted.size() * Math.min(1, (double) wanted / Math.max(1, fewest.size()))
              <= (double) COST_OF_ORDERING * fewest.size()) {
        return sorted;
      }
      if (frame.afterId > 0) {
        return page(fewest, scan.find(frame, wanted), frame.afterId, wanted);
      }
      Found all =
          application && fewest.size() > FEW && wanted >= fewest.size() && fewest.needsOrdering()
              ? scan.find(frame, wanted)
              : null;
      return all != null && all.size() / COST_OF_ORDERING < fewest.size() ? all : fewest;
    };
  }

  /** A later page of a large range is found sooner by going on where the last one ended. */
  private static Found page(Found fewest, Found all, long afterId, long wanted) {
    return fewest.after(afterId) != null
            || (double) COST_OF_ORDERING * fewest.size() * fewest.size()
                < (double) wanted * all.size()
        ? fewest
        : all;
  }

  /** A value that cannot be computed is left for the filter to report, if that gets so far. */
  private static @Nullable Found quietly(Option option, Frame frame) {
    try {
      return option.find(frame);
    } catch (Refusal error) {
      if (error.isShortage()) {
        throw error;
      }
      return null;
    }
  }

  /** The collections of a deleted object have their last values, which no index has. */
  private Predicate<Frame> mayNarrow(Expr.Search search) {
    Eval holder =
        search.source() instanceof Expr.Read read ? compiler.compile(read.target()) : null;
    List<Eval> premises = compiler.compile(search.premises());
    Found fine = Found.all("", List.of());
    Option test =
        frame -> {
          Eval.all(premises, frame);
          return holder == null
                  || (holder.eval(frame) instanceof Instance object && object.exists())
              ? fine
              : null;
        };
    return holder == null && premises.isEmpty()
        ? frame -> true
        : frame -> quietly(test, frame) != null;
  }

  private Option option(Access access, ClassDef of) {
    String how = PlanText.of(access, of);
    if (access instanceof Access.Hashed hashed) {
      Layout.Index index = layout.index(hashed.index());
      List<Eval> values = compiler.compile(hashed.values());
      Consumer<Frame> catchUp = catchingUp(hashed.index().fields());
      return frame -> {
        @Nullable Object[] key = Eval.all(values, frame);
        catchUp.accept(frame);
        return !hashed.index().withNulls() && Arrays.asList(key).contains(null)
            ? null
            : only(
                of,
                hashed.index().classes().size() > of.descendants().size()
                    || hashed.index().fields().stream().anyMatch(Field::isDerived),
                how,
                frame.machine.objects().index(index).find(key));
      };
    } else if (access instanceof Access.Referring referring) {
      Eval target = compiler.compile(referring.target());
      boolean wider =
          layout.plan().schema().classes().stream()
              .anyMatch(type -> layout.shape(type).has(referring.reference()) && !type.isA(of));
      return frame ->
          target.eval(frame) instanceof Instance object
                  && frame.machine.objects().referrers().canTell(referring.reference())
              ? only(
                  of,
                  wider,
                  how,
                  frame.machine.objects().referrers().of(object, referring.reference()))
              : null;
    } else if (access instanceof Access.AnyOf anyOf) {
      return anyOf(anyOf, of, how);
    }
    Access.Ranged ranged = (Access.Ranged) access;
    Ranger ranger = ranger(ranged);
    ClassDef narrower = ranged.index().of() == of ? null : of;
    return frame -> {
      Range range = ranger.find(frame);
      return range == null ? null : new FoundInRange(how, range, ranged.descending(), narrower);
    };
  }

  private static Found only(
      ClassDef of, boolean needsCopy, String how, Collection<Instance> objects) {
    return Found.all(
        how,
        needsCopy ? objects.stream().filter(object -> object.type().isA(of)).toList() : objects);
  }

  private Option anyOf(Access.AnyOf anyOf, ClassDef of, String how) {
    Eval values = compiler.compile(anyOf.list());
    int slot = compiler.slots.of(anyOf.each());
    Option each = option(anyOf.access(), of);
    return frame -> {
      Set<Instance> all = new TreeSet<>(Comparator.comparingLong(Instance::id));
      for (Object value : values.items(frame)) {
        frame.slots[slot] = value;
        Found found = each.find(frame);
        // Many are found sooner by a scan.
        if (found == null
            || all.size() + found.size()
                > Math.max(FEW, frame.machine.objects().extent(of).size() / COST_OF_ORDERING)) {
          return null;
        }
        frame.machine.steps().take(1L + found.size());
        found.walk(
            object -> {
              all.add((Instance) requireNonNull(object));
              return true;
            });
      }
      return Found.all(how, all);
    };
  }

  private Ranger ranger(Access.Ranged access) {
    int index = layout.numberOf(access.index());
    List<Eval> equal = compiler.compile(access.equal());
    List<Bound<Eval>> bounds =
        access.bounds().stream().map(bound -> bound.with(compiler.compile(bound.value()))).toList();
    Consumer<Frame> catchUp = catchingUp(access.index().fields());
    return frame -> {
      @Nullable Object[] values = Eval.all(equal, frame);
      List<Bound<@Nullable Object>> limits = new ArrayList<>(bounds.size());
      for (Bound<Eval> bound : bounds) {
        limits.add(bound.at(bound.value().eval(frame)));
      }
      catchUp.accept(frame);
      frame.machine.steps().take(1);
      return frame.machine.objects().ordered().get(index).find(values, limits);
    };
  }

  /** Gives what brings these fields up to date in all objects. */
  static Consumer<Frame> catchingUp(List<Field> fields) {
    Field[] derived = fields.stream().filter(Field::isDerived).toArray(Field[]::new);
    return frame -> {
      for (Field field : derived) {
        frame.machine.beforeRead(frame.machine.objects().root(), field);
      }
    };
  }

  Eval fold(Expr.RangeFold fold) {
    Predicate<Frame> mayNarrow = mayNarrow(fold.search());
    Ranger ranger = ranger(fold.range());
    Eval otherwise = compiler.compile(fold.otherwise());
    String how =
        (fold.op() == Op.LIST ? "slice" : fold.op().name().toLowerCase(Locale.ROOT))
            + " of "
            + PlanText.of(fold.range(), fold.range().index().of());
    return frame -> {
      Range range;
      try {
        range = mayNarrow.test(frame) ? ranger.find(frame) : null;
      } catch (Refusal error) {
        if (error.isShortage()) {
          throw error;
        }
        range = null;
      }
      Summary summary =
          range == null || fold.op() == Op.COUNT || fold.range().index().measure() == null
              ? null
              : range.summary();
      if (range == null || (summary != null && summary.faulty())) {
        return otherwise.eval(frame);
      }
      frame.machine.steps().note(how);
      return fold.op() == Op.LIST
          ? range.values()
          : summary == null ? (Object) (long) range.size() : result(fold, summary);
    };
  }

  private static @Nullable Object result(Expr.RangeFold fold, Summary summary) {
    if (fold.op() != Op.SUM) {
      return fold.op() == Op.MIN ? summary.least() : summary.greatest();
    }
    Accumulator sum = Accumulator.of(Op.SUM, fold.type());
    sum.adjust(summary.total(), 1, Undo.NONE);
    return sum.result();
  }
}
