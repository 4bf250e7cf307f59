package dev.tenet.internal.engine.durability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.persistence.Batch;
import dev.tenet.internal.persistence.Store;
import dev.tenet.internal.persistence.base.StoreSettings;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The first release could store references to an object whose own record was never written. */
class DanglingTest extends SessionFixture {
  private static final Schema SCHEMA =
      Schema.parse(
          """
      schema: shelves
      classes:
        Book:
          key: title
          attributes: {title: string, tags: list<string>}
          constraints: {named: length(title) > 1}
          triggers: {due: {when: title == '', within: 1d, do: emit back()}}
        Shelf:
          key: n
          attributes: {n: int, best: Book, books: list<Book>}
      """);

  @BeforeEach
  void loseTheRecordOfABook() {
    try (Session session = open(SCHEMA, StoreSettings.DEFAULT)) {
      session.write(
          script(
              """
          let lost = create Book(title = 'lost', tags = ['old']); let kept = create Book(title = 'kept')
          create Shelf(n = 1, best = lost, books = [lost, kept])
          activate lost.due(); ignore Book.named for lost
          """));
    }
    try (Store store = Store.open(db())) {
      Batch batch = new Batch();
      batch.delete(Space.OBJECT.key(1));
      store.append(batch.build());
    }
  }

  @Test
  void verifyNamesEachReferenceUntilApplyingTheSchemaMendsThem() {
    try (Session session = open(SCHEMA, StoreSettings.DEFAULT)) {
      assertThat(session.verify())
          .containsExactly(
              "Shelf[1].best refers to object #1, which does not exist; that reads as null",
              "an element of 'tags' refers to object #1, which does not exist; it is left out",
              "an element of Shelf[1].books refers to object #1, which does not exist; it is left out",
              "an activation of Book.due refers to object #1, which does not exist; it is left out",
              "a status of Book.named refers to object #1, which does not exist; it is left out");
      assertThatThrownBy(() -> session.write(script("Book['kept'].title = 'k'")))
          .hasMessageContaining("Book.named");
      session.write(script("Shelf[1].best = Book['kept']"));
      assertThat(session.verify()).hasSize(4);
      session.apply(SCHEMA, false);
      assertThat(session.verify()).isEmpty();
    }
    try (Session session = open(SCHEMA, StoreSettings.DEFAULT)) {
      assertThat(session.verify()).isEmpty();
      assertThat(query(session, "Shelf[1].books.title")).isEqualTo(List.of("kept"));
    }
  }
}
