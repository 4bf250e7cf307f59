package dev.tenet.internal.dsl.source;

/** Makes the text of a schema's file from its bytes, or throws a {@link ProblemException}. */
public interface Decoder {
  SourceFile decode(String name, byte[] bytes);
}
