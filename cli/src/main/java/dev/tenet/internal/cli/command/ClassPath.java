package dev.tenet.internal.cli.command;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Reads {@code --classpath} as {@code java} does, but passes over no entry in silence. */
final class ClassPath {
  private ClassPath() {}

  static List<URL> of(Collection<String> options) {
    List<URL> entries = new ArrayList<>();
    for (String option : options) {
      for (String entry : option.split(File.pathSeparator, -1)) {
        try {
          for (Path path : expand(entry)) {
            entries.add(checked(path).toUri().toURL());
          }
        } catch (IOException e) {
          throw Trouble.badInput("--classpath: cannot read " + entry + ": " + e);
        }
      }
    }
    return entries;
  }

  private static List<Path> expand(String entry) throws IOException {
    if (entry.isEmpty()) {
      // An unset shell variable would mean the working directory.
      throw Trouble.badInput("--classpath has an empty entry; write . for the working directory");
    }
    if (!entry.equals("*") && !entry.endsWith("/*") && !entry.endsWith(File.separator + "*")) {
      return List.of(Path.of(entry));
    }
    Path folder = Path.of(entry.substring(0, entry.length() - 1));
    if (!Files.isDirectory(folder)) {
      throw Trouble.badInput("--classpath: there is no folder " + folder);
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".jar"))
          .sorted()
          .toList();
    }
  }

  private static Path checked(Path path) throws IOException {
    if (!Files.exists(path)) {
      throw Trouble.badInput(
          "--classpath: there is no file or folder "
              + path
              + (path.toString().contains("*") ? "; write FOLDER/* for all jars in a folder" : ""));
    }
    if (!Files.isDirectory(path)) {
      try {
        new ZipFile(path.toFile()).close();
      } catch (ZipException e) {
        throw Trouble.badInput("--classpath: " + path + " is neither a jar nor a folder");
      }
    }
    return path;
  }
}
