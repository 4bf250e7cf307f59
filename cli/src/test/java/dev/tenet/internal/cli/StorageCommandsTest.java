package dev.tenet.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.internal.cli.command.Exit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class StorageCommandsTest extends CliFixture {
  @BeforeEach
  void fill() {
    createShop("activate (create Item(sku = 'bolts')).chase()");
  }

  @Test
  void verifySaysThatASoundDatabaseIsSound() {
    assertThat(done("verify")).isEqualTo("db is sound.\n");
  }

  @Test
  void aBackupOpensWithItsDeadlinesAndRunsNoneOfThem() {
    clock.jumpTo(clock.instant().plus(Duration.ofDays(3)));
    String copy = folder.resolve("backups/monday").toString();
    assertThat(done("backup", copy))
        .startsWith("Copied db to backups")
        .endsWith("verified the copy.\n");
    assertThat(tenet("messages", "--db", copy).out()).isEmpty();
    assertThat(tenet("exec", "--db", copy, "-e", "Item['bolts'].qty = 6").status()).isZero();
    assertThat(tenet("messages", "--db", copy).out()).contains("late");
    assertThat(done("messages")).isEmpty();
  }

  @Test
  void aBackupOverwritesNothing() {
    String notes = write("notes.txt", "mine");
    Result result = onDb("backup", folder.toString());
    assertThat(result.status()).isEqualTo(Exit.STORAGE);
    assertThat(result.err()).contains("not an empty directory");
    assertThat(Path.of(notes)).hasContent("mine");
    assertThat(onDb("backup", "").status()).isEqualTo(Exit.BAD_INPUT);
  }

  @Test
  void aDamagedFileIsNamedAndNotCopied() throws IOException {
    Files.writeString(db().resolve("checkpoint"), "something else entirely, and long enough");
    for (Result result :
        List.of(onDb("verify"), onDb("backup", folder.resolve("copy").toString()))) {
      assertThat(result.status()).isEqualTo(Exit.STORAGE);
      assertThat(result.err()).contains("checkpoint is damaged");
      assertThat(result.out()).isEmpty();
    }
    assertThat(folder.resolve("copy")).doesNotExist();
  }

  @Test
  void aLostFormatFileIsStorageTroubleAndNotAMissingDatabase() throws IOException {
    Files.delete(db().resolve("tenet.format"));
    Result result = onDb("verify");
    assertThat(result.status()).isEqualTo(Exit.STORAGE);
    assertThat(result.err()).contains("tenet.format is missing");
  }
}
