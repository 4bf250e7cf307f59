package dev.tenet.internal.engine.api.importing;

import static java.util.Objects.requireNonNull;

import dev.tenet.Import;
import dev.tenet.Violation;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The files and options of an import. Only a fresh copy is ever changed. */
public final class ImportPlan implements Import {
  private final List<Source> sources;
  List<String> nullTexts = List.of();
  @Nullable Character delimiter;
  @Nullable Charset encoding;
  @Nullable Character decimalMark;
  @Nullable String dateFormat;
  boolean ignoresUnknown;
  private boolean runsTriggers = true;
  LongConsumer progress = rows -> {};
  @Nullable Consumer<Violation> auditor;

  public ImportPlan(List<Source> sources) {
    this.sources = List.copyOf(sources);
  }

  public boolean runsTriggers() {
    return runsTriggers;
  }

  @Override
  public List<Source> sources() {
    return sources;
  }

  @Override
  public Import and(String className, Path file) {
    return copy(plus(sources, new Source(className, file)));
  }

  @Override
  public Import nullText(String text) {
    return with(plan -> plan.nullTexts = plus(nullTexts, requireNonNull(text)));
  }

  @Override
  public Import delimiter(char delimiter) {
    if (delimiter == '"' || delimiter == '\n' || delimiter == '\r') {
      throw new IllegalArgumentException("the delimiter cannot be a double quote or a line end");
    }
    return with(plan -> plan.delimiter = delimiter);
  }

  @Override
  public Import encoding(Charset encoding) {
    return with(plan -> plan.encoding = requireNonNull(encoding));
  }

  @Override
  public Import decimalMark(char mark) {
    if (mark != '.' && mark != ',') {
      throw new IllegalArgumentException("the decimal mark is a point or a comma");
    }
    return with(plan -> plan.decimalMark = mark);
  }

  @Override
  public Import dateFormat(String pattern) {
    return with(plan -> plan.dateFormat = requireNonNull(pattern));
  }

  @Override
  public Import ignoreUnknown() {
    return with(plan -> plan.ignoresUnknown = true);
  }

  @Override
  public Import withoutTriggers() {
    return with(plan -> plan.runsTriggers = false);
  }

  @Override
  public Import onProgress(LongConsumer listener) {
    return with(plan -> plan.progress = requireNonNull(listener));
  }

  @Override
  public Import onViolation(Consumer<Violation> listener) {
    return with(plan -> plan.auditor = requireNonNull(listener));
  }

  private ImportPlan with(Consumer<ImportPlan> change) {
    ImportPlan copy = copy(sources);
    change.accept(copy);
    return copy;
  }

  private ImportPlan copy(List<Source> files) {
    ImportPlan copy = new ImportPlan(files);
    copy.nullTexts = nullTexts;
    copy.delimiter = delimiter;
    copy.encoding = encoding;
    copy.decimalMark = decimalMark;
    copy.dateFormat = dateFormat;
    copy.ignoresUnknown = ignoresUnknown;
    copy.runsTriggers = runsTriggers;
    copy.progress = progress;
    copy.auditor = auditor;
    return copy;
  }

  private static <T> List<T> plus(List<T> items, T item) {
    return Stream.concat(items.stream(), Stream.of(item)).toList();
  }
}
