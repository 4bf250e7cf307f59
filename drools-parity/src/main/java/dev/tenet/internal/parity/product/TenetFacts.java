package dev.tenet.internal.parity.product;

import dev.tenet.Transaction;
import dev.tenet.internal.parity.Facts;
import java.util.List;
import java.util.Map;

/** The facts as one transaction sees them. */
record TenetFacts(Transaction tx) implements Facts {
  @Override
  public void insert(Object fact) {
    tx.insert(fact);
  }

  @Override
  public void create(String type, Map<String, Object> fields) {
    tx.create(type, fields);
  }

  @Override
  public void update(Object fact) {
    tx.update(fact);
  }

  @Override
  public void delete(Object fact) {
    tx.delete(fact);
  }

  @Override
  public void focus(String group) {
    tx.focus(group);
  }

  @Override
  public List<Object> all() {
    return tx.instances(Object.class);
  }
}
