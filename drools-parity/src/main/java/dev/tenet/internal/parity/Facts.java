package dev.tenet.internal.parity;

import java.util.List;
import java.util.Map;

/** What an application does between two runs of the rules. */
public interface Facts {
  void insert(Object fact);

  /** Inserts an instance of a type that the DRL declares. */
  void create(String type, Map<String, Object> fields);

  void update(Object fact);

  void delete(Object fact);

  void focus(String group);

  /** Instances that {@link #update} and {@link #delete} accept. */
  List<Object> all();
}
