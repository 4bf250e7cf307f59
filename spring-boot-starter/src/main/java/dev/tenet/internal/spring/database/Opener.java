package dev.tenet.internal.spring.database;

import dev.tenet.Place;
import dev.tenet.RefusedException;
import dev.tenet.Schema;
import dev.tenet.SchemaException;
import dev.tenet.Session;
import dev.tenet.StorageException;
import dev.tenet.Tenet;
import dev.tenet.internal.spring.handlers.Handlers;
import dev.tenet.internal.spring.settings.StartFailure;
import dev.tenet.internal.spring.settings.TenetProperties;
import dev.tenet.spring.TenetCustomizer;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.BeanFactory;

/** Opens a paused session from the properties and the beans, or says why it cannot. */
record Opener(Schema schema, TenetProperties properties, Handlers handlers, BeanFactory beans) {
  private static final Logger LOG = LoggerFactory.getLogger(Opener.class);

  /** One letter would be a drive. */
  private static final Pattern SCHEME = Pattern.compile("[a-zA-Z][\\w+.-]+:");

  Session open() {
    try {
      return builder().openPaused();
    } catch (SchemaException e) {
      throw failure(
          e,
          "Correct that. A bean's method with @TenetFunction supplies a function that has no 'value'.");
    } catch (RefusedException e) {
      throw failure(e, "The stored data is unchanged. " + advice(e));
    } catch (StorageException e) {
      throw failure(
          e,
          "Check tenet.db. A server must be running. One directory serves one application at a time, so stop any other that has it open."
              + " In a test, use @TenetTest or @AutoConfigureTenetTest.");
    } catch (IllegalArgumentException e) {
      throw failure(e, "Correct the properties that start with 'tenet', or the TenetCustomizer.");
    }
  }

  private static String advice(RefusedException refused) {
    if (!refused.rule().equals("schema")) {
      return "Correct the objects that break the rule first, or raise the schema's 'version' and do so in its 'migrate'.";
    }
    return refused.reason().contains(" would lose ")
        ? "Raise the schema's 'version' and say in its 'migrate' what becomes of the data. If all that is meant to be lost, tenet.allow-drop=true allows it."
        : "Correct the schema's 'version', 'previous' or 'migrate', or run the build that belongs to this database.";
  }

  private StartFailure failure(RuntimeException cause, String action) {
    return new StartFailure(
        "Tenet cannot open the database of the schema '"
            + schema.name()
            + "':\n\n"
            + cause.getMessage(),
        action,
        cause);
  }

  private Tenet.Builder builder() {
    Tenet.Builder builder =
        Tenet.builder(schema)
            .taskPatience(properties.taskPatience())
            .maxReadLag(properties.maxReadLag())
            .lease(properties.lease())
            .storagePatience(properties.storagePatience())
            .history(properties.history().changes(), properties.history().age());
    ifTrue(properties.allowDrop(), builder::allowDrop);
    ifTrue(properties.readOnly(), builder::readOnly);
    ifTrue(properties.interleaveDueWork(), builder::interleaveDueWork);
    ifTrue(properties.verifyEachCommit(), builder::verifyEachCommit);
    TenetProperties.Limits limits = properties.limits();
    Optional.ofNullable(limits.maxSteps()).ifPresent(builder::maxSteps);
    Optional.ofNullable(limits.maxFirings()).ifPresent(builder::maxFirings);
    Optional.ofNullable(limits.maxRepeats()).ifPresent(builder::maxRepeats);
    Optional.ofNullable(limits.maxDesignSteps()).ifPresent(builder::maxDesignSteps);

    TestDatabase test = beans.getBeanProvider(TestDatabase.class).getIfAvailable();
    if (test == null) {
      place(builder, properties.db());
      beans.getBeanProvider(Clock.class).ifUnique(builder::clock);
    } else {
      builder.clock(test.clock());
    }
    handlers.addTo(builder);
    beans
        .getBeanProvider(TenetCustomizer.class)
        .orderedStream()
        .forEach(each -> each.customize(builder));
    return builder;
  }

  private void place(Tenet.Builder builder, @Nullable String db) {
    if (db == null) {
      LOG.warn(
          "tenet.db is not set, so the data of '{}' lives in memory and ends with the application",
          schema.name());
      return;
    }
    String text = db.strip();
    Matcher scheme = SCHEME.matcher(text);
    boolean isUrl = text.startsWith("jdbc:postgresql:");
    if (text.isEmpty() || (!isUrl && scheme.lookingAt())) {
      // The rest of a URL may hold a password.
      throw new StartFailure(
          "tenet.db "
              + (text.isEmpty()
                  ? "is empty."
                  : "starts with '"
                      + scheme.group()
                      + "', like a URL of a kind that Tenet does not know."),
          "Give it the path of a directory, as in tenet.db=data, or a jdbc:postgresql: URL. Leave it out for a database in memory.");
    }
    Place place = isUrl ? Place.of(text) : Place.of(Path.of(text));
    LOG.info(
        "Opening the database of '{}' in {}",
        schema.name(),
        place.directory().<Object>map(Path::toAbsolutePath).orElse(place));
    builder.place(place);
  }

  private static void ifTrue(boolean wanted, Runnable setting) {
    if (wanted) {
      setting.run();
    }
  }
}
