package dev.tenet.internal.spring.test;

import dev.tenet.spring.TenetCustomizer;
import dev.tenet.spring.TenetFunction;
import dev.tenet.spring.TenetMessage;
import dev.tenet.spring.TenetTask;
import java.io.IOException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.TypeExcludeFilter;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.core.type.classreading.MetadataReader;
import org.springframework.core.type.classreading.MetadataReaderFactory;
import org.springframework.core.type.filter.AssignableTypeFilter;
import org.springframework.core.type.filter.TypeFilter;

/** Keeps out of a slice the components that are not Tenet's. */
final class SliceFilter extends TypeExcludeFilter {
  private static final TypeFilter CUSTOMIZERS = new AssignableTypeFilter(TenetCustomizer.class);

  @Override
  public boolean match(MetadataReader reader, MetadataReaderFactory readers) throws IOException {
    return !CUSTOMIZERS.match(reader, readers) && !hasHandlers(reader, readers);
  }

  private static boolean hasHandlers(MetadataReader reader, MetadataReaderFactory readers)
      throws IOException {
    AnnotationMetadata type = reader.getAnnotationMetadata();
    String parent = type.getSuperClassName();
    return Stream.of(TenetTask.class, TenetMessage.class, TenetFunction.class)
            .anyMatch(annotation -> type.hasAnnotatedMethods(annotation.getName()))
        || (parent != null
            && !parent.startsWith("java.")
            && hasHandlers(readers.getMetadataReader(parent), readers));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SliceFilter;
  }

  @Override
  public int hashCode() {
    return SliceFilter.class.hashCode();
  }
}
