package dev.tenet.internal.engine.javatypes;

import dev.tenet.internal.engine.value.Struct;
import java.util.List;
import java.util.function.Consumer;

/** A record that is only a value of others, and so is stored as a struct. */
final class StructCodec extends Codec {
  private final JavaClass record;
  private final List<String> names;

  StructCodec(JavaClass record) {
    super(record.name());
    this.record = record;
    this.names = record.fields().stream().map(JavaField::name).toList();
  }

  @Override
  Object store(Object java, Links links) {
    return new Struct(
        names, record.fields().stream().map(part -> part.store(java, links)).toArray());
  }

  @Override
  Object load(Object stored, Links links) {
    return record.construct(
        record.fields().stream()
            .map(part -> part.toJava(((Struct) stored).get(part.name()), links))
            .toArray());
  }

  @Override
  boolean same(Object java, Object stored, Links links) {
    return record.fields().stream()
        .allMatch(part -> part.matches(java, ((Struct) stored).get(part.name()), links));
  }

  /** Its constructor may refuse anything. */
  @Override
  public boolean isNarrow() {
    return true;
  }

  @Override
  public boolean holdsObjects() {
    return record.holdsObjects();
  }

  @Override
  public void eachInstance(Object java, Consumer<Object> visit) {
    record.eachInstance(java, visit);
  }
}
