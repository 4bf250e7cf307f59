package dev.tenet.internal.engine.migration;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.engine.state.State;
import dev.tenet.internal.engine.state.objects.Element;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.objects.ObjectTable;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.value.Values;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Writes copied values, then makes the two sides of each relationship agree. */
final class Relationships {
  private record Link(Instance from, Field field, Instance to) {}

  private final State state;
  private final ObjectTable objects;
  private final Losses losses;
  private final BiFunction<Instance, Field, List<String>> names;
  private final List<Link> links = new ArrayList<>();

  /** Takes the names that an attribute of a copy had. */
  Relationships(State state, Losses losses, BiFunction<Instance, Field, List<String>> names) {
    this.names = names;
    this.state = state;
    this.objects = state.objects();
    this.losses = losses;
  }

  /** Takes the rows that the value had, whose ids it uses again. */
  void put(Instance object, Field field, @Nullable Object value, Iterator<Element> earlier) {
    boolean related = field.inverse() != null;
    if (related) {
      Values.objectsIn(
          value, Instance.class, partner -> links.add(new Link(object, field, partner)));
    }
    if (field.type().isMap()) {
      Objects.requireNonNullElse(Values.rows(value), List.of())
          .forEach(entry -> insert(object, field, entry, earlier));
    } else if (!field.type().isCollection()) {
      objects.put(object, field, value);
    } else if (!field.isMirror() && value instanceof Collection<?> items) {
      for (Object item : items) {
        if (related && object.elements(field).contains(item)) {
          losses.add(
              "repeated element",
              "of " + object.type().member(field.name()),
              names.apply(object, field));
        } else {
          insert(object, field, item, earlier);
        }
      }
    }
  }

  /**
   * An inverse may be new, and then the old data may hold a link on one side only, or contradict
   * it.
   */
  void complete() {
    for (Link link : links) {
      Instance partner = link.to();
      Field side = requireNonNull(link.field().inverse());
      if (side.isMirror()
          || !partner.shape().has(side)
          || !link.from().type().isA((ClassDef) side.type().elementOrSelf())) {
        continue;
      }
      if (side.type().isCollection()) {
        if (!partner.elements(side).contains(link.from())) {
          insert(partner, side, link.from(), Collections.emptyIterator());
        }
      } else if (partner.get(side) == null) {
        objects.put(partner, side, link.from());
      } else if (!link.from().equals(partner.get(side))) {
        drop(link, side);
      }
    }
  }

  private void drop(Link link, Field side) {
    Instance object = link.from();
    Field field = link.field();
    losses.add(
        "link",
        "of " + object.type().member(field.name()) + " that its inverse contradicts",
        null,
        link.to() + "." + side + " is " + link.to().get(side) + ", not " + object,
        names.apply(object, field));
    if (!field.type().isCollection()) {
      objects.put(object, field, null);
    } else if (!field.isMirror()) {
      Optional.ofNullable(object.elements(field).find(link.to())).ifPresent(objects::delete);
    }
  }

  private void insert(
      Instance object, Field field, @Nullable Object item, Iterator<Element> earlier) {
    objects.insert(
        new Element(
            earlier.hasNext() ? earlier.next().id() : state.ids().next(Space.ELEMENT),
            object,
            field,
            item));
  }
}
