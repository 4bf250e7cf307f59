package dev.tenet.internal.engine.commit;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.engine.state.objects.Element;
import dev.tenet.internal.engine.state.objects.RowSet;
import dev.tenet.internal.engine.state.record.Input;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What it takes to find the thing that a record stands for, beyond what the state itself keeps. */
final class RecordIndex {
  /** How the records of one class's objects are laid out. */
  record ClassRecord(ClassDef type, List<Field> fields, Map<Field, Object> defaults) {
    /** Reads the value of one field. A record may be older than the field, and end before it. */
    @Nullable Object read(int position, Input in) {
      return in.hasMore() ? in.value() : defaults.get(fields.get(position));
    }
  }

  /** The deletion of an element gives nothing but its id. */
  final RowSet<Element> elements = new RowSet<>();

  final LastValues lastValues;
  final Dangling dangling;
  private final Map<Integer, ClassRecord> classes = new HashMap<>();
  private Header header;
  private SchemaModel schema;

  RecordIndex(Header header, SchemaModel schema, LastValues lastValues, Dangling dangling) {
    this.lastValues = lastValues;
    this.dangling = dangling;
    this.header = header;
    this.schema = schema;
  }

  /** Follows a change of schema in place. */
  void continueAs(Header extended, SchemaModel later) {
    header = extended;
    schema = later;
    classes.clear();
  }

  ClassRecord classRecord(int number) {
    ClassRecord known = classes.get(number);
    if (known == null) {
      ClassDef type = header.type(number, schema);
      known = new ClassRecord(type, header.fields(type), header.defaults(type));
      classes.put(number, known);
    }
    return known;
  }
}
