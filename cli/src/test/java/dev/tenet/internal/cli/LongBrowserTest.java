package dev.tenet.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class LongBrowserTest extends CliFixture {
  @Test
  void aPersonAnswersAQuestionIsRefusedAFinishAndCancels() throws Exception {
    // BrowserTest fails if there is none and nothing may be skipped.
    assumeTrue(
        Browser.chromium().isPresent() && Browser.driver().isPresent(), "there is no browser");
    done("apply", LongCommandTest.TRIP);
    done("exec", "-e", LongCommandTest.SETUP);
    done("exec", "--in", "<b>rome</b>", "-e", LongCommandTest.STEP);
    try (Served server = new Served(folder, "secret-of-the-test", "--db", db().toString());
        Browser browser = new Browser(folder)) {
      browser.open(server.address);
      browser.type("//input", server.token + Browser.ENTER);
      browser.click("//aside//a[text() = 'Long transactions']");
      browser.find("//h2[. = '<b>rome</b>']");
      browser.see("Ada would be left in Rome");
      browser.screenshot(
          Files.createDirectories(Path.of("target", "screenshots")).resolve("long.png"));
      browser.type("//main//input", "5" + Browser.ENTER);
      browser.see("less than 5");
      browser.type("//main//input", "2" + Browser.ENTER);
      browser.find("//main[not(.//input)]");
      browser.click("//button[. = 'Finish']");
      browser.find("//*[contains(@class, 'toast') and contains(., 'would be left in Rome')]");
      browser.script("window.confirm = () => true");
      browser.click("//button[. = 'Cancel']");
      browser.see("No long transaction is open.");
      assertThat(browser.log()).allMatch(line -> line.contains("responded with a status of 40"));
    }
  }
}
