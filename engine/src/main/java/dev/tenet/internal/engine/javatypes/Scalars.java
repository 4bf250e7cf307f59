package dev.tenet.internal.engine.javatypes;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.engine.value.JavaValues;
import dev.tenet.internal.engine.value.Struct;
import java.lang.invoke.MethodType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Base64;
import java.util.Currency;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The types of the JDK that are stored as single values. */
final class Scalars {
  /** The struct that keeps a time together with its zone or offset. */
  static final String ZONED = "ZonedTime";

  static final List<String> ZONED_PARTS = List.of("at", "zone");

  private final Map<Class<?>, Codec> byClass = new HashMap<>();

  Scalars(ZoneId zone) {
    numbers();
    times(zone);
    asItIs("bool", Boolean.class);
    asItIs("string", String.class);
    text(Character.class, Scalars::character);
    text(UUID.class, UUID::fromString);
    text(URI.class, URI::create);
    text(Currency.class, Currency::getInstance);
    narrow("string", Locale.class, String.class, Locale::toLanguageTag, Locale::forLanguageTag);
    narrow(
        "string",
        byte[].class,
        String.class,
        Base64.getEncoder()::encodeToString,
        Base64.getDecoder()::decode);
  }

  @Nullable Codec of(Class<?> type) {
    return byClass.get(boxed(type));
  }

  static Class<?> boxed(Class<?> type) {
    return type.isPrimitive() ? MethodType.methodType(type).wrap().returnType() : type;
  }

  private void numbers() {
    asItIs("int", Long.class);
    narrow("int", Integer.class, Long.class, Integer::longValue, Math::toIntExact);
    narrow(
        "int",
        Short.class,
        Long.class,
        Short::longValue,
        whole -> BigDecimal.valueOf(whole).shortValueExact());
    narrow(
        "int",
        Byte.class,
        Long.class,
        Byte::longValue,
        whole -> BigDecimal.valueOf(whole).byteValueExact());
    add(
        new ScalarCodec<>(
            "double",
            Double.class,
            Double.class,
            real -> inRange(real, Double.class),
            real -> real,
            false));
    // Through its digits, so that 0.1f is stored as 0.1.
    narrow(
        "double",
        Float.class,
        Double.class,
        real -> inRange(Double.valueOf(real.toString()), Double.class),
        Scalars::toFloat);
    add(
        new ScalarCodec<>(
            "decimal",
            BigDecimal.class,
            BigDecimal.class,
            exact -> inRange(exact, BigDecimal.class),
            exact -> exact,
            false));
    narrow(
        "decimal",
        BigInteger.class,
        BigDecimal.class,
        whole -> inRange(new BigDecimal(whole), BigDecimal.class),
        BigDecimal::toBigIntegerExact);
  }

  @SuppressWarnings("JavaUtilDate") // Applications have such fields.
  private void times(ZoneId zone) {
    asItIs("date", LocalDate.class);
    asItIs("instant", Instant.class);
    asItIs("duration", Duration.class);
    narrow(
        "instant",
        Date.class,
        Instant.class,
        date -> Instant.ofEpochMilli(date.getTime()),
        Date::from);
    narrow(
        "instant",
        LocalDateTime.class,
        Instant.class,
        time -> instant(time, zone),
        at -> LocalDateTime.ofInstant(at, zone));
    narrow(ZONED, ZonedDateTime.class, Struct.class, Scalars::zoned, Scalars::zoned);
    narrow(
        ZONED,
        OffsetDateTime.class,
        Struct.class,
        time -> zoned(time.toZonedDateTime()),
        parts -> zoned(parts).toOffsetDateTime());
    narrow(
        "int",
        Year.class,
        Long.class,
        year -> (long) year.getValue(),
        whole -> Year.of(Math.toIntExact(whole)));
    text(LocalTime.class, LocalTime::parse);
    text(OffsetTime.class, OffsetTime::parse);
    text(YearMonth.class, YearMonth::parse);
    text(MonthDay.class, MonthDay::parse);
    text(Period.class, Period::parse);
    text(ZoneId.class, ZoneId::of);
    text(ZoneOffset.class, ZoneOffset::of);
  }

  private static <N> N inRange(N number, Class<N> type) {
    return type.cast(requireNonNull(JavaValues.normalize(number, other -> null)));
  }

  private static Float toFloat(Double real) {
    if (Float.isInfinite(real.floatValue())) {
      throw new ArithmeticException("too large");
    }
    return real.floatValue();
  }

  private static Character character(String text) {
    if (text.length() != 1) {
      throw new IllegalArgumentException("not one character");
    }
    return text.charAt(0);
  }

  private static Instant instant(LocalDateTime time, ZoneId zone) {
    if (zone.getRules().getValidOffsets(time).isEmpty()) {
      throw new IllegalArgumentException("the clocks of " + zone + " skip " + time);
    }
    return time.atZone(zone).toInstant();
  }

  private static Struct zoned(ZonedDateTime time) {
    return Struct.of(ZONED_PARTS, time.toInstant(), time.getZone().getId());
  }

  private static ZonedDateTime zoned(Struct parts) {
    if (parts.get("at") instanceof Instant at && parts.get("zone") instanceof String zone) {
      return at.atZone(ZoneId.of(zone));
    }
    throw new IllegalArgumentException("a part is missing");
  }

  private <T> void asItIs(String type, Class<T> java) {
    add(new ScalarCodec<>(type, java, java, value -> value, value -> value, false));
  }

  private <J> void text(Class<J> java, Function<String, J> parse) {
    narrow("string", java, String.class, Object::toString, parse);
  }

  private <J, S> void narrow(
      String type, Class<J> java, Class<S> stored, Function<J, S> store, Function<S, J> load) {
    add(new ScalarCodec<>(type, java, stored, store, load, true));
  }

  private void add(ScalarCodec<?, ?> codec) {
    byClass.put(codec.javaType(), codec);
  }
}
