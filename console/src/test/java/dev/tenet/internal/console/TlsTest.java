package dev.tenet.internal.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Map;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The keys come from {@code openssl}, as a user's would. */
class TlsTest extends ServerFixture {
  @TempDir Path folder;

  private void openssl(String line) throws InterruptedException {
    try {
      Process process =
          new ProcessBuilder(("openssl " + line).split(" "))
              .directory(folder.toFile())
              .redirectErrorStream(true)
              .start();
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      assertThat(process.waitFor()).as(output).isZero();
    } catch (IOException missing) {
      assertThat(Boolean.getBoolean("tenet.skipNothing"))
          .as("openssl is not on the PATH")
          .isFalse();
      System.out.println("Skipping the test of TLS: openssl is not on the PATH.");
      abort();
    }
  }

  private void certify(String name, String algorithm) throws InterruptedException {
    openssl(
        "req -x509 -nodes -days 2 -subj /CN=localhost -addext subjectAltName=IP:127.0.0.1 -keyout %s.key -out %1$s.crt -newkey %s"
            .formatted(name, algorithm));
  }

  @ParameterizedTest
  @CsvSource({
    "rsa:2048, ''",
    "rsa:2048, ' -traditional'",
    "ec -pkeyopt ec_paramgen_curve:P-256, ''",
    "ec -pkeyopt ec_paramgen_curve:P-256, ' -traditional'",
    "ed25519, ''"
  })
  void eachUsualFormOfKeyServesHttps(String algorithm, String form) throws Exception {
    certify("a", algorithm);
    openssl("pkey -in a.key -out used.key" + form);
    serve(bank(), builder -> builder.tls(folder.resolve("a.crt"), folder.resolve("used.key")));
    KeyStore trusted = KeyStore.getInstance("PKCS12");
    trusted.load(null, null);
    trusted.setCertificateEntry("a", Pem.certificates(folder.resolve("a.crt"))[0]);
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(trusted);
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(null, trust.getTrustManagers(), null);

    assertThat(console.address().getScheme()).isEqualTo("https");
    assertThat(
            HttpClient.newBuilder()
                .sslContext(context)
                .build()
                .send(
                    request("/api/tasks/take", "{\"wait\": 1}").build(),
                    HttpResponse.BodyHandlers.ofString())
                .body())
        .isEqualTo("{\"items\":[]}");
  }

  @Test
  void aWrongFileIsNamedWithItsCause() throws Exception {
    certify("a", "rsa:2048");
    certify("b", "rsa:2048");
    certify("c", "ed25519");
    openssl("pkey -in a.key -out locked.key -aes128 -passout pass:secret");
    Map.of(
            "a.crt b.key",
            "b.key is not that of the certificate",
            "a.crt c.key",
            "c.key is damaged, or is not an RSA key",
            "a.crt locked.key",
            "locked.key has a password",
            "a.key a.key",
            "a.key holds no certificate",
            "a.crt a.crt",
            "a.crt holds no private key",
            "a.crt absent",
            "absent: no such file")
        .forEach(
            (files, cause) ->
                assertThatThrownBy(
                        () ->
                            new Tls(
                                folder.resolve(files.split(" ", 2)[0]),
                                folder.resolve(files.split(" ", 2)[1])))
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageContaining(cause));
  }
}
