package dev.tenet.internal.cli.serve;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.SecureRandom;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/**
 * What lets a command on this machine use the server that holds a database: the operator token, and
 * for HTTPS the certificate to expect. It lies in the database's directory, in a file that only its
 * owner can read.
 */
record OperatorKey(String token, @Nullable X509Certificate certificate) {
  static final String FILE = "tenet.token";
  private static final int RANDOM_TOKEN_BYTES = 24;

  static String randomToken() {
    byte[] bytes = new byte[RANDOM_TOKEN_BYTES];
    new SecureRandom().nextBytes(bytes);
    return Base64.getUrlEncoder().encodeToString(bytes);
  }

  /**
   * The file of the certificate may hold its private key too, so only the first certificate is
   * copied.
   */
  static void write(Path directory, String token, @Nullable Path certificates) throws IOException {
    Path file = directory.resolve(FILE);
    Files.deleteIfExists(file);
    if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.createFile(
          file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
    }
    Matcher first =
        Pattern.compile("(?s)-----BEGIN CERTIFICATE-----.*?-----END CERTIFICATE-----")
            .matcher(certificates == null ? "" : Files.readString(certificates, ISO_8859_1));
    Files.writeString(file, token + "\n" + (first.find() ? first.group() + "\n" : ""), ISO_8859_1);
  }

  static OperatorKey read(Path directory) throws IOException, GeneralSecurityException {
    String text = Files.readString(directory.resolve(FILE), ISO_8859_1);
    int end = text.indexOf('\n') + 1;
    return new OperatorKey(
        text.substring(0, end).strip(),
        end == text.length()
            ? null
            : (X509Certificate)
                CertificateFactory.getInstance("X.509")
                    .generateCertificate(
                        new ByteArrayInputStream(text.substring(end).getBytes(ISO_8859_1))));
  }

  /**
   * Trusts that very certificate. The server is reached by its address, which the certificate need
   * not name.
   */
  void pin(HttpsURLConnection connection) throws IOException, GeneralSecurityException {
    KeyStore trusted = KeyStore.getInstance("PKCS12");
    trusted.load(null, null);
    if (certificate != null) {
      trusted.setCertificateEntry("server", certificate);
    }
    TrustManagerFactory trust =
        TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    trust.init(trusted);
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(null, trust.getTrustManagers(), null);
    connection.setSSLSocketFactory(context.getSocketFactory());
    connection.setHostnameVerifier(
        (host, session) -> {
          try {
            return session.getPeerCertificates()[0].equals(certificate);
          } catch (SSLPeerUnverifiedException e) {
            return false;
          }
        });
  }

  @Override
  public String toString() {
    return FILE;
  }
}
