package dev.tenet.internal.engine.migration;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Member;
import dev.tenet.internal.dsl.model.Routine;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.work.Compensations;
import dev.tenet.internal.engine.value.Struct;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Carries the calls that {@code undo} has recorded over to a new schema. */
record CompensationCopier(WorkValues.Means means) {
  /** Whether the call can stay as it is, where no class is renamed. */
  static boolean staysRight(Compensations.Call call, SchemaModel to) {
    ClassDef old = call.object().type();
    ClassDef type = old.isRoot() ? to.root() : to.classNamed(old.name());
    return type != null
        && parameters(old.member(call.method())).equals(parameters(type.member(call.method())));
  }

  private static String parameters(@Nullable Member member) {
    return member instanceof Routine method
        ? method.parameters().stream()
            .map(each -> each.name() + ": " + each.type())
            .toList()
            .toString()
        : "";
  }

  void copy(Compensations.Call call, Compensations target) {
    ClassDef oldType = call.object().type();
    if (!(oldType.member(call.method()) instanceof Routine old)) {
      return;
    }
    Instance object = means.objects().counterpart(call.object());
    List<String> names = Losses.names(oldType, old.name());
    if (object == null || !(object.type().member(old.name()) instanceof Routine method)) {
      means
          .losses()
          .add(
              "compensating call",
              "of " + old.fullName(),
              Stream.concat(names.stream(), means.objects().classNames(oldType).stream()).toList());
      return;
    }
    Struct arguments =
        WorkValues.arguments(
            call.arguments(),
            old.parameters(),
            method.parameters(),
            new WorkValues.Place(method.fullName(), names, means));
    target.replace(
        null, new Compensations.Call(call.id(), call.owner(), object, call.method(), arguments));
  }
}
