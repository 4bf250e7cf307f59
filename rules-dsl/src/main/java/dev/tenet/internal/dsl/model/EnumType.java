package dev.tenet.internal.dsl.model;

import java.util.List;

/** A choice of texts, ordered as declared. */
public record EnumType(String name, List<String> values) implements Type {
  @Override
  public String toString() {
    return name;
  }
}
