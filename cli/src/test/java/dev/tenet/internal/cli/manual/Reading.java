package dev.tenet.internal.cli.manual;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Follows one page from top to bottom in the working directory, as its reader would. */
final class Reading {
  private static final Pattern MARK =
      Pattern.compile("file=.+|append|fragment|failing|compile|output");

  private final Page page;
  private final JavaExamples java = new JavaExamples();
  private final Commands commands = new Commands(java);
  private final List<String> faults = new ArrayList<>();

  /** Files are checked as late as can be, since one may name another that is shown after it. */
  private final Map<String, Block> unchecked = new LinkedHashMap<>();

  private final StringBuilder loadedYaml = new StringBuilder();
  private final Map<String, Block> drl = new LinkedHashMap<>();
  private String lastOutput = "";

  Reading(Page page) {
    this.page = page;
  }

  /** Everything that is wrong with the page's examples, each with its line. */
  List<String> faults() {
    page.blocks().forEach(block -> attempt(block, () -> play(block)));
    checkFiles();
    drl.forEach(
        (name, block) ->
            attempt(
                block,
                () -> {
                  if (loadedYaml.indexOf(name) < 0) {
                    throw new AssertionError("no schema on this page loads " + name);
                  }
                }));
    return faults;
  }

  private void play(Block block) throws Exception {
    if (!block.marks().stream().allMatch(MARK.asMatchPredicate())) {
      throw new AssertionError("unknown mark in " + block.marks());
    }
    if (block.is("fragment") || block.language().equals("mermaid")) {
      return;
    }
    if (block.file().isPresent() || block.language().equals("yaml")) {
      save(
          block
              .file()
              .orElse(
                  "line"
                      + block.line()
                      + (block.text().contains("scenarios:") ? ".scenario.yaml" : ".yaml")),
          block);
      return;
    }
    checkFiles();
    if (block.is("output")) {
      Shown.assertIsPartOf(block.text(), lastOutput);
    } else if (block.language().equals("console")) {
      lastOutput = commands.play(block.text());
    } else if (block.language().equals("java")) {
      lastOutput = java.play(block);
    } else {
      throw new AssertionError(
          "nothing checks this block; see CONTRIBUTING.md, or mark it as a fragment");
    }
  }

  private void save(String name, Block block) throws IOException {
    if (unchecked.containsKey(name)) {
      checkFiles();
    }
    Path file = Path.of(name).toAbsolutePath();
    Files.createDirectories(file.getParent());
    Files.writeString(file, (block.is("append") ? Files.readString(file) : "") + block.text());
    if (name.endsWith(".drl")) {
      drl.put(file.getFileName().toString(), block);
    } else {
      unchecked.put(name, block);
    }
  }

  private void checkFiles() {
    unchecked.forEach(
        (name, block) ->
            attempt(
                block,
                () -> {
                  if (name.endsWith(".yaml")) {
                    loadedYaml.append(block.text());
                    lastOutput =
                        JavaExamples.withClasses(
                            () ->
                                commands.verify(
                                    name.endsWith(".scenario.yaml") ? "test" : "check",
                                    name,
                                    block.is("failing")));
                  } else if (name.endsWith(".java")) {
                    java.compile(Path.of(name));
                  }
                }));
    unchecked.clear();
  }

  private void attempt(Block block, Check check) {
    try {
      check.run();
    } catch (Exception | AssertionError fault) {
      faults.add(
          page.file().getFileName()
              + ":"
              + block.line()
              + ": "
              + (fault instanceof AssertionError ? fault.getMessage() : fault));
    }
  }

  private interface Check {
    void run() throws Exception;
  }
}
