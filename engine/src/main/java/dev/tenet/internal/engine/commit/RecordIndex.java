package dev.tenet.internal.engine.commit;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.engine.state.objects.Element;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.objects.RowSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What it takes to find the thing that a record stands for, beyond what the state itself keeps. */
final class RecordIndex {
  /** How the records of one class's objects are laid out. */
  record ClassRecord(ClassDef type, List<Field> fields) {}

  /** The deletion of an element gives nothing but its id. */
  final RowSet<Element> elements = new RowSet<>();

  final Map<Long, Instance> gone = new HashMap<>();
  final Dangling dangling = new Dangling();
  private final Header header;
  private final SchemaModel schema;
  private final Map<Integer, ClassRecord> classes = new HashMap<>();

  RecordIndex(Header header, SchemaModel schema) {
    this.header = header;
    this.schema = schema;
  }

  ClassRecord classRecord(int number) {
    ClassRecord known = classes.get(number);
    if (known == null) {
      known = new ClassRecord(header.type(number, schema), header.fields(number, schema));
      classes.put(number, known);
    }
    return known;
  }
}
