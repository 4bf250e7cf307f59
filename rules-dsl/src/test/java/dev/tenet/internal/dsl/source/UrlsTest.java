package dev.tenet.internal.dsl.source;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UrlsTest {
  @ParameterizedTest
  @CsvSource({
    "postgres://ada:secret@example.invalid/shop, postgres:...",
    "mongodb+srv:/example.invalid, mongodb+srv:...",
    "jdbc:h2:mem:shop;PASSWORD=secret, jdbc:...",
    "file:shop.db, file:...",
    "ada:secret@example.invalid/shop, ada:...",
    "localhost:5432, localhost:...",
    ":memory:, :memory:"
  })
  void onlyTheStartOfAUrlIsShown(String url, String shown) {
    assertThat(Urls.shortened(url)).isEqualTo(shown);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "data",
        "C:/data",
        "C:\\data",
        "copy-2026-01-05T09:30",
        "./s3://shop",
        "/srv/a:/b"
      })
  void anOrdinaryPathIsNone(String path) {
    assertThat(Urls.shortened(path)).isNull();
  }
}
