package dev.tenet.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.internal.cli.command.Terminal;
import java.io.File;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class ApplyCommandTest extends CliFixture {
  @Test
  void itCreatesADatabaseOnceAndADryRunCreatesNothing() {
    String schema = write("shop.yaml", SHOP);

    assertThat(done("apply", schema, "--dry-run")).startsWith("Would create db");
    assertThat(db()).doesNotExist();
    assertThat(done("apply", schema))
        .isEqualTo("Created db with schema shop (1 class, 3 rules).\n");
    assertThat(done("apply", schema)).isEqualTo("No changes.\n");
  }

  @Test
  void aSchemaThatCannotOpenLeavesNoDirectoryBehind() {
    assertThat(
            onDb("apply", write("vat.yaml", SHOP + "functions: {vat: {returns: int}}\n")).status())
        .isEqualTo(2);
    assertThat(db()).doesNotExist();
  }

  @Test
  void dataIsDroppedOnlyWhenThatIsAllowed() {
    createShop("create Item(sku = 'tea', price = 2)");
    String smaller = write("next.yaml", SHOP.replace(", price: decimal", ""));

    Result refused = onDb("apply", smaller);
    assertThat(refused.status()).isEqualTo(1);
    assertThat(refused.err()).contains("Item.price").endsWith("Nothing was saved.\n");
    assertThat(done("apply", smaller, "--allow-drop", "--dry-run"))
        .containsSubsequence("would drop: ", "Item.price", "Would apply");
    assertThat(done("query", "Item.price")).isEqualTo("2\n");

    assertThat(done("apply", smaller, "--allow-drop")).contains("dropped: ");
    assertThat(onDb("query", "Item.price").status()).isEqualTo(2);
  }

  @Test
  void aDryRunNamesTheObjectsThatBreakANewConstraint() {
    createShop("create Item(sku = 'tea')");

    Result result =
        onDb("apply", write("next.yaml", SHOP.replace("qty >= 0", "qty >= 6")), "--dry-run");

    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out()).contains("Item.inStock");
    assertThat(result.err()).contains("Refused by Item.inStock", "tea");
  }

  @Test
  void overdueWorkRunsUnderTheNewSchema() {
    createShop("let tea = create Item(sku = 'tea'); activate tea.chase()");
    clock.advance(Duration.ofDays(3));

    done("apply", write("next.yaml", SHOP.replace("emit late", "emit escalated")));

    assertThat(done("messages")).contains("escalated").doesNotContain("\"late\"");
  }

  @Test
  void aDryRunSaysHowManyTimersWouldFireAtOnce() {
    String schema = "classes: {Boat: {attributes: {dueOn: date}, rules: {%s}}}";
    done("apply", write("boats.yaml", schema.formatted("")));
    done("exec", "-e", "for n in [1, 2] { create Boat(dueOn = date('2020-01-01')) }");
    String next = write("next.yaml", schema.formatted("late: {on: at(dueOn), do: emit late()}"));

    assertThat(done("apply", next, "--dry-run")).contains("fire 2 timers of Boat.late at once\n");
    assertThat(done("messages")).doesNotContain("late");
  }

  @Test
  void aRenameAloneIsListedAsNothingMore() {
    createShop("create Item(sku = 'tea', price = 2)");

    String renamed = SHOP.replace("price: decimal", "cost: {type: decimal, renamedFrom: price}");

    assertThat(done("apply", write("next.yaml", renamed)))
        .contains("rename attribute Item.price to cost")
        .doesNotContain("change attribute");
    assertThat(done("query", "Item.cost")).isEqualTo("2\n");
  }

  @Test
  void anEnumValueIsRenamedByAddingReassigningAndRemoving() {
    String schema =
        "enums: {Size: [%s]}\nclasses: {Boat: {attributes: {size: {type: Size, default: small}}}}";
    done("apply", write("boats.yaml", schema.formatted("small, big")));
    done("exec", "-e", "create Boat(size = 'big')");
    String renamed = write("renamed.yaml", schema.formatted("small, large"));

    assertThat(onDb("apply", renamed).err())
        .contains("'big'", "change values that no longer fit first");

    done("apply", write("both.yaml", schema.formatted("small, big, large")));
    done("exec", "-e", "for b in Boat { if b.size == 'big' { b.size = 'large' } }");
    done("apply", renamed);
    assertThat(done("query", "Boat.size")).isEqualTo("large\n");
  }

  @Test
  void aUrlIsNotMadeADirectoryAndItsPasswordIsNotShown() {
    createShop("create Item(sku = 'tea')");
    String schema = write("shop.yaml", SHOP);
    String url = "postgres://ada:secret@example.invalid/shop";

    for (Result result :
        List.of(
            tenet("apply", schema, "--db", url),
            tenet("query", "--db=" + url, "1"),
            tenet("generate", schema, "--out", url),
            onDb("backup", url))) {
      assertThat(result.status()).isEqualTo(2);
      assertThat(result.err()).contains("looks like a URL").doesNotContain("secret");
    }
    assertThat(new File("postgres:")).doesNotExist();
  }

  @Test
  void aCommandCanRaiseTheLimitOnRepeats() {
    done(
        "apply",
        write(
            "loan.yaml",
            "classes: {Loan: {attributes: {n: int}, rules: {down: {on: changed(n), when: n > 0, do: n -= 1}}}}"));
    String script = "let loan = create Loan(); loan.n = 360";

    assertThat(onDb("exec", "-e", script).err()).contains("--max-repeats");
    assertThat(onDb("exec", "-e", script, "--max-repeats", "0").status()).isEqualTo(2);
    done("exec", "-e", script, "--max-repeats", "360", "--dry-run");
    done("exec", "-e", script, "--max-repeats", "360");
    assertThat(done("query", "Loan.n")).isEqualTo("0\n");
  }

  @Test
  void versionsAreAppliedExplicitlyAndListed() {
    createShop("create Item(sku = 'tea', price = 2)");
    assertThat(done("versions")).isEqualTo("The schema has no version.\n");
    String first = SHOP + "version: 1\nmigrate: {set: {Item.price: before.price * 2}}\n";

    assertThat(done("apply", write("1.yaml", first), "--user", "ada"))
        .startsWith(
            "raise the version from 0 to 1\nset Item.price for 1 object\n  Item['tea']: price = 2 -> 4\n");
    assertThat(
            done("apply", write("1.yaml", first.replace("qty >= 0", "qty >= -1")), "--user", "bob"))
        .contains("change constraint")
        .doesNotContain("set Item");

    assertThat(done("query", "Item.price")).isEqualTo("4\n");
    assertThat(done("versions"))
        .matches(
            "version 1 of shop, applied at \\S+ by ada\nversion 1 of shop, applied at \\S+ by bob\n");
    Result back = onDb("apply", write("0.yaml", SHOP), "--allow-drop");
    assertThat(back.status()).isEqualTo(1);
    assertThat(back.err()).contains("has version 1", "version 0");
  }

  @Test
  void longWorkShowsItsProgressOnlyOnATerminal() {
    createShop("for i in range(0, 10001) { create Item(sku = text(i)) }");
    String stricter = write("next.yaml", SHOP.replace("qty >= 0", "qty >= 1"));
    assertThat(onDb("apply", stricter, "--dry-run").err()).isEmpty();

    screens.add(Terminal.Channel.ERR);

    assertThat(onDb("apply", stricter).err())
        .startsWith("\rchecking objects: 10,000 of 10,001")
        .endsWith("\r\u001B[K");
  }
}
