package dev.tenet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Changes of class, private members and priorities, as the Java API has them. */
class ObjectsFromJavaTest {
  private static final Schema SCHEMA =
      Schema.parse(
          """
      functions: {meanwhile: {params: {n: int}, returns: int}}
      classes:
        Animal:
          abstract: true
          key: name
          attributes: {name: string, meals: {type: int, default: 0, private: true}, marks: {type: "map<string, int>", private: true}}
          methods: {eat: {private: true, do: meals += 1}, feed: eat()}
          constraints: {fed: {check: meals < 1, status: ignored}}
          rules:
            first: {on: changed(meals), priority: 1, do: emit first()}
            second: {on: changed(meals), do: emit second()}
        Tadpole: {extends: Animal, attributes: {tail: int}}
        Frog: {extends: Animal, attributes: {legs: int}}
        Pond:
          attributes: {animals: list<Animal>, young: set<Tadpole>}
          derived: {size: count(animals), frogs: count(a for a in animals if a is Frog)}
      """);

  @TempDir Path folder;
  private Session session;

  private void open() {
    session =
        Tenet.builder(SCHEMA)
            .directory(folder)
            .guard((user, verb, rule) -> user == null)
            .function(
                "meanwhile",
                arguments -> {
                  if (arguments.get(0).equals(1L)) {
                    CompletableFuture.runAsync(
                            () -> session.write(tx -> kim(tx).become("Frog", Map.of("legs", 4))))
                        .join();
                  }
                  return 0L;
                })
            .open();
  }

  @BeforeEach
  void fill() {
    open();
    session.write(
        tx ->
            tx.execute(
                "let k = create Tadpole(name = 'kim', tail = 3); create Pond(animals = [k], young = [k])"));
  }

  @AfterEach
  void close() {
    session.close();
  }

  private static Entity kim(Transaction tx) {
    return tx.find("Animal", "kim").orElseThrow();
  }

  private List<String> history(long id) {
    return session.read(tx -> tx.history(id, null, 10)).stream()
        .map(each -> each.change().toString())
        .toList();
  }

  private void assertRefused(String name, Consumer<Transaction> work) {
    assertThatThrownBy(() -> session.write(work))
        .isInstanceOfSatisfying(
            RefusedException.class, refused -> assertThat(refused.rule()).isEqualTo(name));
  }

  @Test
  void anEntityFollowsItsObjectIntoTheNewClass() {
    session.write(
        tx -> {
          Entity kim = kim(tx);
          assertThatThrownBy(() -> kim.become("Animal", Map.of())).hasMessageContaining("abstract");
          assertThatThrownBy(() -> kim.become("Frog", Map.of("tail", 1)))
              .hasMessageContaining("Frog has no attribute 'tail'");
          kim.become("Frog", Map.of("legs", 4));
          assertThat(kim.className()).isEqualTo("Frog");
          assertThat(kim.get("legs")).isEqualTo(4L);
          assertThatThrownBy(() -> kim.get("tail")).isInstanceOf(IllegalArgumentException.class);
        });
    assertThat(session.verify()).isEmpty();
  }

  @Test
  void theHistoryHasTheNetEffectAndSurvivesAnErasureOfAnotherObject() {
    session.write(tx -> kim(tx).become("Frog", Map.of("legs", 4)));
    int created = history(2).size();
    session.write(
        tx -> tx.execute("become (create Tadpole(name = 'bo')) as Frog; forget Frog['bo']"));
    session.close();
    open();

    assertThat(history(1))
        .containsExactly(
            "Frog['kim'].legs null -> 4",
            "Frog['kim'].tail 3 -> null",
            "Frog['kim'] changed class from Tadpole to Frog",
            "created Frog['kim']");
    assertThat(history(2))
        .hasSize(created)
        .startsWith(
            "Pond#2.frogs 0 -> 1",
            "removed Frog['kim'] from Pond#2.young",
            "added Frog['kim'] to Pond#2.young");
  }

  @Test
  void aLongReadGoesOnSeeingTheOldClass() {
    Object seen =
        session.read(
            tx ->
                tx.query(
                    "[text([meanwhile(n), Tadpole['kim'].tail, count(Frog), count(first(Pond).young)]) + text(Animal['kim']) for n in range(0, 3)]"));

    assertThat(seen).isEqualTo(Collections.nCopies(3, "[0, 3, 0, 1]Tadpole['kim']"));
    String now = session.read(tx -> kim(tx).className());
    assertThat(now).isEqualTo("Frog");
  }

  @Test
  void privateMembersAreRefusedFromJavaAndAreErrorsInScripts() {
    assertRefused("Animal.meals.private", tx -> kim(tx).set("meals", 5));
    assertRefused("Animal.marks.private", tx -> kim(tx).put("marks", "a", 5));
    assertRefused("Animal.eat.private", tx -> kim(tx).call("eat"));
    assertRefused("Animal.eat.private", tx -> tx.undo(() -> kim(tx).call("eat")));
    assertRefused(
        "Animal.meals.private", tx -> tx.create("Frog", Map.of("name", "bo", "meals", 5)));
    assertRefused("Animal.meals.private", tx -> kim(tx).become("Frog", Map.of("meals", 5)));
    assertThatThrownBy(() -> session.write(tx -> tx.execute("Animal['kim'].meals = 5")))
        .hasMessageContaining("Animal.meals is private");

    session.write(tx -> kim(tx).call("feed"));
    Object meals = session.read(tx -> kim(tx).get("meals"));
    assertThat(meals).isEqualTo(1L);
  }

  @Test
  void aSelectionSetsAPriorityIfTheGuardAllows() {
    session.write(
        tx -> {
          assertThatThrownBy(() -> tx.rules("all").prioritize(1)).hasMessageContaining("no group");
          assertThatThrownBy(() -> tx.rules("Animal.second").forObject(kim(tx)).prioritize(1))
              .hasMessageContaining("not for one object");
          tx.rules("Animal.second").prioritize(2);
        });

    assertThat(session.write(tx -> kim(tx).call("feed")).messages())
        .extracting(Message::name)
        .containsExactly("second", "first");
    assertThatThrownBy(() -> session.as("eve").write(tx -> tx.rules("Animal.first").prioritize(9)))
        .hasMessageContaining("eve may not prioritize Animal.first");
  }

  @Test
  void aSelectionIsEnforcedForOneBlock() {
    assertRefused("Animal.fed", tx -> tx.rules("Animal.fed").enforce(() -> kim(tx).call("feed")));

    Commit commit =
        session.write(
            tx -> {
              tx.rules("Animal.fed").enforce(() -> kim(tx).set("name", "kim"));
              kim(tx).call("feed");
            });
    assertThat(commit.messages()).hasSize(2);
  }
}
