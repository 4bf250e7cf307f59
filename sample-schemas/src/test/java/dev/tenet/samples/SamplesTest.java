package dev.tenet.samples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.tenet.testkit.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class SamplesTest {
  @TestFactory
  Stream<DynamicNode> everySampleTellsItsStory() throws IOException {
    return samples().stream()
        .map(
            name ->
                dynamicContainer(
                    name,
                    scenarios(name).stream().map(each -> dynamicTest(each.name(), each::run))));
  }

  @Test
  void everySampleHasItsSchemaBesideItsScenarios() throws IOException {
    assertThat(samples())
        .contains(
            "approval",
            "cells",
            "helpdesk",
            "inventory",
            "lockout",
            "orders",
            "saga",
            "subscription",
            "trip")
        .allSatisfy(name -> assertThat(Path.of(name, name + ".yaml")).isRegularFile());
  }

  @Test
  void theInventoryStoryHasAnOrderThenARestartThenOneComplaint() {
    List<String> lines = new ArrayList<>();
    scenarios("inventory").get(0).narrate(lines::add);

    assertThat(String.join("\n", lines))
        .containsSubsequence(
            "bolts.withdraw(35)",
            "message purchase(sku = 'bolts', qty = 85)",
            "the process restarts",
            "Thu 2026-03-05 09:00:00",
            "Item.awaitDelivery timed out",
            "message complaint")
        .containsOnlyOnce("message complaint");
  }

  private static List<Scenario> scenarios(String name) {
    return Scenario.load(Path.of(name, name + ".scenario.yaml"));
  }

  private static List<String> samples() throws IOException {
    try (Stream<Path> entries = Files.list(Path.of("."))) {
      return entries
          .filter(Files::isDirectory)
          .map(folder -> folder.getFileName().toString())
          .filter(name -> !name.matches("src|target|library|billing|\\..*"))
          .sorted()
          .toList();
    }
  }
}
