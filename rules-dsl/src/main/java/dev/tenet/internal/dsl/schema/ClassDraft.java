package dev.tenet.internal.dsl.schema;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.yaml.Section;
import java.util.ArrayList;
import java.util.List;

/**
 * A class with the YAML that declares it. The root class has the top level of every file.
 *
 * @param localSections rules that one application adds
 */
record ClassDraft(
    ClassDef type, List<Section> sections, List<Section> localSections, List<ClassDef> parents) {
  ClassDraft(ClassDef type, List<Section> sections) {
    this(type, sections, new ArrayList<>(), new ArrayList<>());
  }
}
