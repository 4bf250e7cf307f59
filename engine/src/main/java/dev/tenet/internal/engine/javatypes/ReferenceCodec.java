package dev.tenet.internal.engine.javatypes;

import dev.tenet.internal.engine.state.objects.Instance;
import java.util.function.Consumer;

/** A reference to an instance that is stored as an object of its own. */
final class ReferenceCodec extends Codec {
  ReferenceCodec(String className) {
    super(className);
  }

  @Override
  Object store(Object java, Links links) {
    return links.store(java);
  }

  @Override
  Object load(Object stored, Links links) {
    return links.load((Instance) stored);
  }

  @Override
  boolean same(Object java, Object stored, Links links) {
    return stored.equals(links.known(java));
  }

  @Override
  public boolean holdsObjects() {
    return true;
  }

  @Override
  public void eachInstance(Object java, Consumer<Object> visit) {
    visit.accept(java);
  }
}
