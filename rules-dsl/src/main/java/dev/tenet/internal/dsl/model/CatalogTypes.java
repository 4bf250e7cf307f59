package dev.tenet.internal.dsl.model;

import java.util.List;

/** The records that built-in functions give. */
public final class CatalogTypes {
  public static final StructType RULE =
      new StructType(
          null,
          List.of("name", "kind", "mode", "priority", "status", "text", "watches"),
          List.of(
              Scalar.STRING,
              Scalar.STRING,
              Scalar.STRING,
              Scalar.INT,
              Scalar.STRING,
              Scalar.STRING,
              CollectionType.listOf(Scalar.STRING)));
  public static final StructType ACTIVATION =
      new StructType(
          null,
          List.of("trigger", "object", "deadline"),
          List.of(Scalar.STRING, Scalar.OBJECT, Scalar.INSTANT));
  public static final StructType FAILURE =
      new StructType(
          null,
          List.of("id", "rule", "object", "message", "attempts"),
          List.of(Scalar.INT, Scalar.STRING, Scalar.OBJECT, Scalar.STRING, Scalar.INT));
  public static final StructType TASK =
      new StructType(
          null,
          List.of("id", "task", "object", "state", "attempts", "error"),
          List.of(
              Scalar.STRING,
              Scalar.STRING,
              Scalar.OBJECT,
              Scalar.STRING,
              Scalar.INT,
              Scalar.STRING));
  public static final StructType VIOLATION =
      new StructType(
          null,
          List.of("rule", "object", "message"),
          List.of(Scalar.STRING, Scalar.OBJECT, Scalar.STRING));

  public static final StructType LOGGED =
      new StructType(null, List.of("rule", "object"), List.of(Scalar.STRING, Scalar.OBJECT));
  public static final StructType LOCAL_TIME =
      new StructType(
          null,
          List.of("date", "year", "month", "day", "weekday", "hour", "minute", "second"),
          List.of(
              Scalar.DATE,
              Scalar.INT,
              Scalar.INT,
              Scalar.INT,
              Scalar.INT,
              Scalar.INT,
              Scalar.INT,
              Scalar.INT));

  private CatalogTypes() {}
}
