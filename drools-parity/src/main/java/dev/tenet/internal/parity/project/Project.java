package dev.tenet.internal.parity.project;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A folder's DRL files and classes. Its modules are kept apart, since a repository of examples
 * often has different classes of one name.
 */
public final class Project {
  private static final String SOURCES = "src";
  private static final List<String> OUTPUT_FOLDERS = List.of("target", "build");

  private final Path folder;
  private final List<Path> libraries;
  private final Map<Path, List<Path>> classesByModule = new TreeMap<>();
  private final List<DrlFile> drlFiles = new ArrayList<>();
  private int brokenSources;

  private Project(Path folder, List<Path> libraries) {
    this.folder = folder;
    this.libraries = libraries;
  }

  /** Compiles the folder's Java sources into {@code scratch}. */
  public static Project read(Path folder, List<Path> libraries, Path scratch) throws IOException {
    Project project = new Project(folder.toRealPath(), libraries);
    project.scan(scratch);
    return project;
  }

  public Path folder() {
    return folder;
  }

  public List<DrlFile> drlFiles() {
    return drlFiles;
  }

  /** How many Java sources had errors. Their classes exist, but the faulty methods throw. */
  public int brokenSources() {
    return brokenSources;
  }

  /** The other DRL files of the file's module. */
  public List<DrlFile> neighbours(DrlFile file) {
    Path module = module(file.path());
    return drlFiles.stream()
        .filter(other -> !other.equals(file) && module(other.path()).equals(module))
        .toList();
  }

  /** The file's own module comes first, and the others last. */
  public List<Path> classPath(DrlFile file) {
    Set<Path> path =
        new LinkedHashSet<>(classesByModule.getOrDefault(module(file.path()), List.of()));
    path.addAll(libraries);
    classesByModule.values().forEach(path::addAll);
    return List.copyOf(path);
  }

  private void scan(Path scratch) throws IOException {
    List<Path> files;
    try (Stream<Path> paths = Files.walk(folder)) {
      files = paths.filter(Files::isRegularFile).sorted().toList();
    }
    for (Path file : endingIn(".drl", files)) {
      if (!isCopyOfASource(file)) {
        drlFiles.add(DrlFile.read(file));
      }
    }
    Set<Path> binaries = new LinkedHashSet<>();
    for (Path file : endingIn(".class", files)) {
      JavaFiles.rootOfClass(file).ifPresent(binaries::add);
    }
    binaries.addAll(endingIn(".jar", files));
    binaries.forEach(entry -> classesOf(module(entry)).add(entry));
    List<Path> sources = endingIn(".java", files);
    JavaFiles compiler =
        new JavaFiles(sources, Stream.concat(libraries.stream(), binaries.stream()).toList());
    for (Map.Entry<Path, List<Path>> module :
        sources.stream().collect(groupingBy(this::module, TreeMap::new, toList())).entrySet()) {
      Path output = Files.createTempDirectory(scratch, "classes");
      brokenSources += compiler.compile(module.getValue(), output);
      classesOf(module.getKey()).add(output);
    }
  }

  private List<Path> classesOf(Path module) {
    return classesByModule.computeIfAbsent(module, unused -> new ArrayList<>());
  }

  /** A build copies resources to its output, and they must not count twice. */
  private boolean isCopyOfASource(Path file) {
    Path module = module(file);
    return OUTPUT_FOLDERS.contains(module.relativize(file).getName(0).toString())
        && Files.isDirectory(module.resolve(SOURCES));
  }

  /** What is above the outermost folder of sources or of output; or else the whole project. */
  private Path module(Path file) {
    Path module = folder;
    for (Path name : folder.relativize(file)) {
      if (SOURCES.equals(name.toString()) || OUTPUT_FOLDERS.contains(name.toString())) {
        return module;
      }
      module = module.resolve(name);
    }
    return folder;
  }

  private static List<Path> endingIn(String suffix, List<Path> files) {
    return files.stream().filter(file -> file.toString().endsWith(suffix)).toList();
  }
}
