package dev.tenet.internal.console;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.ssl.SslContextFactory;

/** A certificate with its key, ready to serve with. */
public final class Tls {
  private final SSLContext context;

  /** Throws {@link IllegalArgumentException} with the file and the cause. */
  public Tls(Path certificate, Path key) {
    Certificate[] chain = Pem.certificates(certificate);
    try {
      char[] noPassword = new char[0];
      KeyStore store = KeyStore.getInstance("PKCS12");
      store.load(null, null);
      store.setKeyEntry("tenet", Pem.key(key, chain[0].getPublicKey()), noPassword, chain);
      KeyManagerFactory keys =
          KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
      keys.init(store, noPassword);
      context = SSLContext.getInstance("TLS");
      context.init(keys.getKeyManagers(), null, null);
    } catch (GeneralSecurityException | IOException e) {
      throw new IllegalArgumentException(
          "cannot serve with "
              + certificate
              + ", which must hold the server's certificate and then its issuers: "
              + e.getMessage(),
          e);
    }
  }

  ServerConnector connector(
      org.eclipse.jetty.server.Server server,
      HttpConfiguration plain,
      InetAddress address,
      int port) {
    SslContextFactory.Server factory = new SslContextFactory.Server();
    factory.setSslContext(context);
    HttpConfiguration secure = new HttpConfiguration(plain);
    // The guard checks the Host header, and with a better message.
    secure.addCustomizer(new SecureRequestCustomizer(/* sniHostCheck= */ false));
    ServerConnector connector =
        new ServerConnector(server, factory, new HttpConnectionFactory(secure));
    connector.setHost(address.getHostAddress());
    connector.setPort(port);
    return connector;
  }
}
