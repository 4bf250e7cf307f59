package dev.tenet.internal.console;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the PEM files that certificate authorities and {@code openssl} write. */
final class Pem {
  private static final int MOST_BYTES = 1 << 20;
  private static final Pattern BLOCK =
      Pattern.compile("-----BEGIN ([A-Z0-9 ]+)-----(.*?)-----END", Pattern.DOTALL);

  // The tags of DER, and the bit of a length that says that more bytes follow.
  private static final int INTEGER = 0x02;
  private static final int OCTETS = 0x04;
  private static final int SEQUENCE = 0x30;
  private static final int LONG_FORM = 0x80;

  private Pem() {}

  static Certificate[] certificates(Path file) {
    List<Certificate> chain = new ArrayList<>();
    for (MatchResult block : blocks(file, "CERTIFICATE")) {
      try {
        chain.add(
            CertificateFactory.getInstance("X.509")
                .generateCertificate(new ByteArrayInputStream(content(block))));
      } catch (CertificateException | IllegalArgumentException e) {
        throw new IllegalArgumentException(
            "certificate " + (chain.size() + 1) + " in " + file + " is damaged", e);
      }
    }
    return chain.toArray(Certificate[]::new);
  }

  /** The key that belongs to a certificate's public one. */
  static PrivateKey key(Path file, PublicKey certified) {
    MatchResult block = blocks(file, "PRIVATE KEY").get(0);
    if (block.group().contains("ENCRYPTED")) {
      throw new IllegalArgumentException(
          "the key in "
              + file
              + " has a password; write one without, by 'openssl pkey -in "
              + file
              + "'");
    }
    try {
      byte[] pkcs8 =
          block.group(1).equals("PRIVATE KEY")
              ? content(block)
              : asPkcs8(content(block), certified);
      PrivateKey key =
          KeyFactory.getInstance(certified.getAlgorithm())
              .generatePrivate(new PKCS8EncodedKeySpec(pkcs8));
      if (belongTogether(key, certified)) {
        return key;
      }
    } catch (GeneralSecurityException | IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "the key in "
              + file
              + " is damaged, or is not an "
              + certified.getAlgorithm()
              + " key as the certificate needs",
          e);
    }
    throw new IllegalArgumentException("the key in " + file + " is not that of the certificate");
  }

  private static boolean belongTogether(PrivateKey key, PublicKey certified)
      throws GeneralSecurityException {
    Signature signature =
        Signature.getInstance(
            switch (key.getAlgorithm()) {
              case "RSA" -> "SHA256withRSA";
              case "EC" -> "SHA256withECDSA";
              default -> key.getAlgorithm();
            });
    // With nothing to sign, Java 17 rejects every Ed25519 signature.
    signature.initSign(key);
    signature.update((byte) 1);
    byte[] signed = signature.sign();
    signature.initVerify(certified);
    signature.update((byte) 1);
    return signature.verify(signed);
  }

  /** The older forms for RSA and EC lack the name of the algorithm, which the certificate has. */
  private static byte[] asPkcs8(byte[] bare, PublicKey certified) {
    byte[] info = certified.getEncoded();
    int start = (info[1] & LONG_FORM) == 0 ? 2 : 2 + (info[1] & (LONG_FORM - 1));
    byte[] algorithm = Arrays.copyOfRange(info, start, start + 2 + info[start + 1]);
    return der(SEQUENCE, new byte[] {INTEGER, 1, 0}, algorithm, der(OCTETS, bare));
  }

  private static byte[] der(int tag, byte[]... parts) {
    int length = Stream.of(parts).mapToInt(part -> part.length).sum();
    int lengthBytes = length < LONG_FORM ? 0 : length < 1 << Byte.SIZE ? 1 : 2;
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(tag);
    out.write(lengthBytes == 0 ? length : LONG_FORM | lengthBytes);
    for (int i = lengthBytes - 1; i >= 0; i--) {
      out.write(length >> (i * Byte.SIZE));
    }
    Stream.of(parts).forEach(out::writeBytes);
    return out.toByteArray();
  }

  private static byte[] content(MatchResult block) {
    return Base64.getMimeDecoder().decode(block.group(2));
  }

  private static List<MatchResult> blocks(Path file, String kind) {
    String text;
    try (InputStream in = Files.newInputStream(file)) {
      text = new String(in.readNBytes(MOST_BYTES), StandardCharsets.ISO_8859_1);
    } catch (IOException e) {
      throw new IllegalArgumentException(
          "cannot read " + file + (Files.exists(file) ? ": " + e.getMessage() : ": no such file"),
          e);
    }
    List<MatchResult> blocks =
        BLOCK.matcher(text).results().filter(block -> block.group(1).endsWith(kind)).toList();
    if (blocks.isEmpty()) {
      throw new IllegalArgumentException(
          file
              + " holds no "
              + kind.toLowerCase(Locale.ROOT)
              + " in PEM form, which starts with '-----BEGIN "
              + kind
              + "-----'");
    }
    return blocks;
  }
}
