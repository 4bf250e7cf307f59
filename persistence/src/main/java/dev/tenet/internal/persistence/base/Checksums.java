package dev.tenet.internal.persistence.base;

import java.nio.ByteBuffer;
import java.util.zip.CRC32C;

/** The one checksum that all files use. */
public final class Checksums {
  private Checksums() {}

  /** The CRC32C of the remaining bytes, which are left unconsumed. */
  public static int of(ByteBuffer bytes) {
    CRC32C crc = new CRC32C();
    crc.update(bytes.duplicate());
    return (int) crc.getValue();
  }
}
