package dev.tenet.testkit;

import static java.util.Objects.requireNonNull;

import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import java.time.Instant;
import java.util.function.Consumer;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolutionException;
import org.junit.jupiter.api.extension.ParameterResolver;

/**
 * Gives each JUnit 5 test a new {@link Session} in memory and its {@link VirtualClock}, as
 * parameters of the test and of its {@code @BeforeEach} and {@code @AfterEach} methods. It is
 * immutable, and tests may run in parallel.
 *
 * <pre>{@code
 * @RegisterExtension
 * static final TenetExtension TENET = TenetExtension.of(Schema.loadResource("orders.yaml"));
 *
 * @Test
 * void anUnpaidOrderExpires(Session session, VirtualClock clock) { ... }
 * }</pre>
 */
public final class TenetExtension implements ParameterResolver, AfterEachCallback {
  private record Fixture(Session session, VirtualClock clock) {}

  private final Schema schema;
  private final Instant start;
  private final Consumer<Tenet.Builder> settings;

  private TenetExtension(Schema schema, Instant start, Consumer<Tenet.Builder> settings) {
    this.schema = schema;
    this.start = start;
    this.settings = settings;
  }

  /** With a clock that starts at {@code 2026-01-01T00:00:00Z}, as in scenarios. */
  public static TenetExtension of(Schema schema) {
    return new TenetExtension(
        requireNonNull(schema), Instant.parse("2026-01-01T00:00:00Z"), builder -> {});
  }

  /** The same with another start for the clock. */
  public TenetExtension startingAt(Instant instant) {
    return new TenetExtension(schema, requireNonNull(instant), settings);
  }

  /**
   * The same with more settings for each session, such as host functions. The clock is the
   * extension's.
   */
  public TenetExtension with(Consumer<Tenet.Builder> more) {
    return new TenetExtension(schema, start, settings.andThen(more));
  }

  /** Called by JUnit: true for a {@link Session} or a {@link VirtualClock}. */
  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
    Class<?> type = parameter.getParameter().getType();
    return type == Session.class || type == VirtualClock.class;
  }

  /** Called by JUnit: opens the test's session when it or its clock is first asked for. */
  @Override
  public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
    if (context.getTestMethod().isEmpty()) {
      throw new ParameterResolutionException(
          "each test has its own session and clock, so ask for them in the test or in a @BeforeEach method");
    }
    Fixture fixture =
        store(context).getOrComputeIfAbsent(Fixture.class, unused -> open(), Fixture.class);
    return parameter.getParameter().getType() == Session.class
        ? fixture.session()
        : fixture.clock();
  }

  /** Called by JUnit: closes the test's session, after its {@code @AfterEach} methods. */
  @Override
  public void afterEach(ExtensionContext context) {
    Fixture fixture = store(context).remove(Fixture.class, Fixture.class);
    if (fixture != null) {
      fixture.session().close();
    }
  }

  private ExtensionContext.Store store(ExtensionContext context) {
    return context.getStore(ExtensionContext.Namespace.create(this));
  }

  private Fixture open() {
    VirtualClock clock = new VirtualClock(start);
    Tenet.Builder builder = Tenet.builder(schema);
    settings.accept(builder);
    return new Fixture(builder.clock(clock).open(), clock);
  }
}
