package dev.tenet.internal.engine.state.objects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.RefusedException;
import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import dev.tenet.internal.engine.session.Insides;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** No rule follows these references backwards, so their lists are built on first need. */
class ReferrersTest {
  private static final Schema LIBRARY =
      Schema.parse(
          """
          schema: library
          classes:
            Book: {key: title, attributes: {title: string}}
            Loan: {attributes: {book: {type: Book, onDelete: restrict}}}
            Wish: {attributes: {book: {type: Book, onDelete: clear}}}
            Review: {attributes: {book: {type: Book, onDelete: cascade}}}
            LongReview: {extends: Review}
          """);

  private final Session session = Tenet.builder(LIBRARY).open();

  @BeforeEach
  void linkWhileNoListIsKept() {
    execute(
        """
        let lent = create Book(title = 'lent'); let free = create Book(title = 'free')
        create Loan(book = lent)
        for i in range(0, 50) {
          create Wish(book = free); create Review(book = free); create LongReview(book = free)
          create Review(book = lent)
        }
        """);
    assertThat(listsKept()).isZero();
  }

  @AfterEach
  void theListsAgreeWithTheObjects() {
    try (session) {
      assertThat(session.verify()).isEmpty();
    }
  }

  @Test
  void theFirstDeleteFindsEveryEarlierHolder() {
    execute("delete Book['free']");
    assertThat(listsKept()).isEqualTo(3);
    assertThat(
            query("[count(Review), count(LongReview), count(x for x in Wish if x.book == null)]"))
        .isEqualTo(List.of(50L, 0L, 50L));
  }

  @Test
  void aListThatIsBuiltInARefusedTransactionFollowsItsRollback() {
    assertThatThrownBy(
            () ->
                execute(
                    """
                    delete first(Review); first(LongReview).book = Book['lent']
                    create Loan(book = Book['free']); delete Book['lent']
                    """))
        .isInstanceOf(RefusedException.class);
    assertThat(listsKept()).isEqualTo(3);
    assertThat(session.verify()).isEmpty();
    execute("delete Book['free']");
    assertThat(query("count(Review)")).isEqualTo(50L);
  }

  @Test
  void aListThatIsBuiltFollowsLaterWrites() {
    execute("delete Book['free']");
    execute("let next = create Book(title = 'next'); first(Review).book = next");
    execute("create LongReview(book = Book['next'])");
    execute("delete Book['next']");
    assertThat(query("[count(Review), count(LongReview)]")).isEqualTo(List.of(49L, 0L));
  }

  private void execute(String statements) {
    session.write(tx -> tx.execute(statements));
  }

  private Object query(String expression) {
    return session.read(tx -> tx.query(expression));
  }

  private long listsKept() {
    ObjectTable store = Insides.of(session, tx -> tx.objects());
    return store.plan().fields().stream().filter(store.referrers()::areKept).count();
  }
}
