package dev.tenet.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Uses the console of {@code tenet serve --demo} as an operator would. It leaves screenshots in
 * {@code target/screenshots}.
 */
class BrowserTest {
  private static final Path SCREENSHOTS = Path.of("target", "screenshots");

  private static Served server;
  private static Browser browser;

  @BeforeAll
  static void signIn(@TempDir Path folder) throws Exception {
    if (Browser.chromium().isEmpty() || Browser.driver().isEmpty()) {
      String cause = "chromium and chromedriver are not both on the PATH";
      assertThat(Boolean.getBoolean("tenet.skipNothing")).as(cause).isFalse();
      System.out.println("Skipping the browser test: " + cause + ".");
      return;
    }
    Files.createDirectories(SCREENSHOTS);
    server = new Served(folder, "", "--demo");
    browser = new Browser(folder);
    browser.open(server.address);
    browser.type("//input", "wrong" + Browser.ENTER);
    browser.find("//p[. = 'That token is not accepted.']");
    shoot("sign-in");
    browser.type("//input", server.token + Browser.ENTER);
    browser.see("Rules that watch them");
  }

  @BeforeEach
  void startAtTheSchema() {
    assumeTrue(browser != null, "there is no browser");
    visit("Schema");
  }

  @AfterEach
  void thePageHasRaisedNoErrorAndBrokenNoPolicy() {
    if (browser != null) {
      assertThat(browser.log())
          .allMatch(line -> line.matches(".*responded with a status of 40[019].*"));
    }
  }

  @AfterAll
  static void stop() {
    try {
      if (browser != null) {
        browser.close();
      }
    } finally {
      if (server != null) {
        server.close();
      }
    }
  }

  @Test
  void anOrderIsPlacedAndItsDeadlineIsWatchedAsItPasses() throws IOException {
    run(
        "create Customer(name = 'Kiosk'); create Order(number = 1, customer = Customer['Kiosk'], product = Product['lamp'], quantity = 2)");
    browser.see("Committed as transaction");
    browser.see("Order.awaitPayment on Order[1], until");
    shoot("run");
    visit("Timeline");
    browser.find("//tr[contains(., 'in 8h') and .//a = 'Order[1]']");
    shoot("timeline");
    browser.click("//button[. = '+1h']");
    browser.click("//tr[contains(., 'in 7h')]//a[. = 'Order[1]']");
    browser.see("due in 7h");
    browser.click("//button[. = 'Why?']");
    browser.see("Product['lamp'].price = 49.90");
    shoot("object");
    browser.click("//button[. = '+1d']");
    browser.see("placed → cancelled by Order.awaitPayment");
    visit("Messages");
    shoot("messages");
  }

  @Test
  void aRefusalIsExplainedByItsChainOfCauses() throws IOException {
    run(
        "let stall = create Customer(name = 'Stall', creditLimit = 200)\ncreate Order(number = 2, customer = stall, product = Product['chair'])");
    browser.see("Committed");
    run("Order[2].quantity = 3");
    browser.see("Refused by Customer.withinCredit");
    browser.see("Stall would owe 360.00, over the limit of 200");
    assertThat(
            browser.script(
                "return [...document.querySelectorAll('.inside > .chain li > :last-child')].map(e => e.textContent)"))
        .extracting(JsonNode::asText)
        .containsExactly(
            "Order[2].quantity 1 → 3",
            "Order[2].total 120.00 → 360.00",
            "Customer['Stall'].balance 120.00 → 360.00",
            "Customer.withinCredit on Customer['Stall']");
    shoot("refusal");
  }

  @Test
  void aFailureIsRetriedOnceItsCauseIsRemoved() throws IOException {
    visit("Failures");
    browser.see("Air has no free slot");
    shoot("failures");
    run("Carrier['Air'].freeSlots = 5");
    browser.see("Committed");
    visit("Failures");
    browser.click("//tr[.//a = 'Order[1032]']//button[. = 'Retry']");
    browser.find("//tbody[not(contains(., 'Order[1032]'))]");
    filter("Order", "number == 1032");
    browser.find("//tbody[count(tr) = 1]/tr[.//a = 'Order[1032]' and td = 'shipped']");
  }

  @Test
  void aFailedTaskIsRetriedAndItsObjectTellsTheStory() throws IOException {
    run(
        "let c = create Customer(name = 'Studio', mailboxFull = true)\ncreate Order(number = 3, customer = c, product = Product['vase'], stage = 'paid')");
    browser.see("Order.announce on Order[3]");
    visit("Tasks");
    browser.find(
        "//tr[.//a = 'Order[3]' and contains(., 'the mailbox is full') and contains(., 'its next try in 2h')]");
    shoot("tasks");
    for (int hour = 1; hour <= 6; hour++) {
      browser.click("//button[. = '+1h' and not(@aria-busy)]");
    }
    browser.find("//main[not(.//a = 'Order[3]')]");
    run("Customer['Studio'].mailboxFull = false");
    browser.see("Committed");
    visit("Tasks");
    browser.click("//tr[.//a = 'Order.announce']//a[@href = '#/failures']");
    browser.click("//tr[.//a = 'Order[3]']//button[. = 'Retry']");
    browser.find("//tbody[not(.//a = 'Order[3]')]");
    filter("Order", "number == 3 and mail != null");
    browser.click("//tbody[count(tr) = 1]//a[. = 'Order[3]']");
    browser.see("Order.announce, attempt 3: the mailbox is full");
    assertThat(
            browser.script(
                "return [...document.querySelectorAll('.workflow .step > .tag')].map(e => e.textContent)"))
        .extracting(JsonNode::asText)
        .containsExactly("started", "failed", "failed", "failed", "succeeded");
    shoot("workflow");
  }

  @Test
  void objectsAreSortedByAColumnEitherWay() throws IOException {
    filter("Product", "true");
    browser.click("//th/button[. = 'price']");
    browser.find(
        "//th[@aria-sort = 'ascending']/ancestor::table/tbody/tr[1]//a[. = \"Product['vase']\"]");
    browser.click("//th/button[. = 'price']");
    browser.find(
        "//th[@aria-sort = 'descending']/ancestor::table/tbody/tr[1]//a[. = \"Product['chair']\"]");
    shoot("sorted");
  }

  @Test
  void aNameWithMarkupIsShownLiterally() {
    String name = "<b>bold</b><img src=x>&amp;";
    run("create Customer(name = '" + name + "')");
    browser.see("createdCustomer['" + name + "']");
    assertThat(browser.script("return document.querySelector('main b, main img')").isNull())
        .isTrue();
    filter("Customer", "contains(name, '<')");
    browser.click("//tbody[count(tr) = 1]//a[. = \"Customer['" + name + "']\"]");
    browser.find("//td[. = '" + name + "']");
    assertThat(browser.script("return document.querySelector('main b, main img')").isNull())
        .isTrue();
  }

  @Test
  void objectsArePagedAndABadFilterIsExplained() throws IOException {
    filter("Order", "number > 1000");
    browser.see("Order[1050]");
    shoot("objects");
    browser.click("//button[. = 'Next']");
    browser.find("//tbody[count(tr) = 10]/tr[1]//a[. = 'Order[1051]']");
    browser.type("//input", "totl > 1" + Browser.ENTER);
    browser.see("did you mean 'total'?");
  }

  @Test
  void theKeyboardReachesRulesViewsAndADryRun() throws IOException {
    shoot("schema");
    browser.script(
        "document.querySelector('[aria-label=\"Customer.withinCredit\"]').nextSibling.focus()");
    browser.press(Browser.SHIFT + Browser.TAB);
    browser.find("//h2[. = 'Customer.withinCredit']");
    browser.see("update Product.price");
    browser.press("6");
    browser.type(
        "//textarea",
        "create Customer(name = 'Nobody')" + Browser.CONTROL + Browser.SHIFT + Browser.ENTER);
    browser.see("This would commit");
    browser.type("//textarea", "Customer['Nobody'] == null");
    browser.press(Browser.TAB + Browser.TAB + Browser.TAB + Browser.ENTER);
    browser.see("== null = true");
  }

  private static void visit(String view) {
    browser.click("//aside//a[text() = '" + view + "']");
    browser.find("//h1[. = '" + view + "']");
  }

  private static void run(String statements) {
    visit("Run");
    browser.type("//textarea", statements);
    browser.click("//button[. = 'Run' and not(@aria-busy)]");
  }

  private static void filter(String className, String condition) {
    visit("Objects");
    // Customers are shown first.
    if (!className.equals("Customer")) {
      browser.click("//main//nav/a[text() = '" + className + "']");
    }
    browser.find("//main//nav/a[text() = '" + className + "' and @aria-current = 'true']");
    browser.type("//input", condition + Browser.ENTER);
  }

  private static void shoot(String name) throws IOException {
    browser.screenshot(SCREENSHOTS.resolve(name + ".png"));
  }
}
