package dev.tenet.internal.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleName;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noFields;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.AccessTarget.CodeUnitAccessTarget;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaType;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.tenet.Kie;
import dev.tenet.internal.dsl.syntax.Durations;
import dev.tenet.internal.engine.drl.compile.TableCompiler;
import java.time.Clock;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The boundaries between modules. They are tested here because this module sees all the others. */
class ArchitectureTest {
  private static final String API = "dev.tenet";
  private static final String TESTKIT_API = "dev.tenet.testkit";
  private static final String DSL = "dev.tenet.internal.dsl..";
  private static final String PERSISTENCE = "dev.tenet.internal.persistence..";
  private static final String TIMERS = "dev.tenet.internal.timers..";
  private static final String ENGINE = "dev.tenet.internal.engine..";
  private static final String TABLES = "dev.tenet.internal.tables..";
  private static final String POSTGRES = "dev.tenet.internal.postgres..";
  private static final String KAFKA_API = "dev.tenet.kafka";
  private static final String KAFKA = "dev.tenet.internal.kafka..";
  private static final String PARTITIONS = "dev.tenet.internal.partitions";
  private static final String TESTKIT = "dev.tenet.testkit..";
  private static final String CONSOLE_API = "dev.tenet.console";
  private static final String CONSOLE = "dev.tenet.internal.console..";
  private static final String JSON = "dev.tenet.internal.json";
  private static final String CLI = "dev.tenet.internal.cli..";

  /** Quartz cannot be given a clock, so this class turns a delay into a time on the system's. */
  private static final String QUARTZ_BRIDGE = "dev.tenet.internal.timers.QuartzTimer";

  private static final JavaClasses TENET =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("/internal/benchmarks/"))
          .withImportOption(location -> !location.contains("/internal/parity/"))
          .withImportOption(location -> !location.contains("/internal/servers/"))
          .importPackages("dev.tenet");

  @Test
  void everyClassBelongsToAKnownModule() {
    classes()
        .should()
        .resideInAnyPackage(
            API,
            DSL,
            PERSISTENCE,
            TIMERS,
            ENGINE,
            TABLES,
            POSTGRES,
            KAFKA_API,
            KAFKA,
            PARTITIONS,
            TESTKIT,
            CONSOLE_API,
            CONSOLE,
            JSON,
            CLI)
        .check(TENET);
  }

  @Test
  void rulesDslPersistenceAndTimersKnowNothingElseOfTenet() {
    for (String module : List.of(DSL, PERSISTENCE, TIMERS)) {
      usesOfTenetOnly(module, resideInAPackage(module));
    }
  }

  @Test
  void theTestkitUsesOnlyThePublicApiAndTheReadingOfYaml() {
    usesOfTenetOnly(
        TESTKIT,
        resideInAnyPackage(
                API, TESTKIT, "dev.tenet.internal.dsl.source", "dev.tenet.internal.dsl.yaml")
            .or(belongToAnyOf(Durations.class)));
  }

  @Test
  void theCommandsUseOnlyThePublicApisAndTheDecodingOfText() {
    usesOfTenetOnly(
        CLI,
        resideInAnyPackage(
                API,
                TESTKIT_API,
                CONSOLE_API,
                KAFKA_API,
                JSON,
                CLI,
                "dev.tenet.internal.dsl.source")
            .or(belongToAnyOf(Durations.class)));
  }

  @Test
  void decisionTablesKnowOnlyTheirServiceAndSourceTextAndNothingKnowsThem() {
    usesOfTenetOnly(
        TABLES,
        resideInAnyPackage(TABLES, "dev.tenet.internal.dsl.source")
            .or(belongToAnyOf(TableCompiler.class)));
    onlyIn(TABLES, TABLES, "org.apache.poi..", "org.drools.decisiontable..");
  }

  @Test
  void postgresKnowsOnlyTheStorageSeamAndNothingKnowsIt() {
    usesOfTenetOnly(POSTGRES, resideInAnyPackage(POSTGRES, PERSISTENCE));
    onlyIn(POSTGRES, POSTGRES, "org.postgresql..");
  }

  @Test
  void kafkaKnowsOnlyTheSeamsOfTheEngineAndOnlyItsOwnApiKnowsIt() {
    usesOfTenetOnly(
        KAFKA,
        resideInAnyPackage(
                API,
                KAFKA,
                PARTITIONS,
                PERSISTENCE,
                "dev.tenet.internal.engine.session",
                "dev.tenet.internal.engine.session.workers")
            .or(belongToAnyOf(Durations.class)));
    onlyIn(KAFKA, "org.apache.kafka..");
    noClasses()
        .that()
        .resideOutsideOfPackages(KAFKA, KAFKA_API)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(KAFKA)
        .check(TENET);
  }

  @Test
  void theConsoleUsesOnlyThePublicApi() {
    usesOfTenetOnly(JSON, resideInAnyPackage(API, JSON));
    for (String part : List.of(CONSOLE_API, CONSOLE)) {
      usesOfTenetOnly(part, resideInAnyPackage(API, CONSOLE_API, CONSOLE, JSON, PARTITIONS));
    }
  }

  @Test
  void javalinAndMicrometerStayInTheConsole() {
    onlyIn(CONSOLE, "io.javalin..", "io.micrometer..");
  }

  @Test
  void internalPackagesFormNoCycle() {
    slices().matching("dev.tenet.internal.(**)").should().beFreeOfCycles().check(TENET);
  }

  @Test
  void theEngineHasTenPackagesAndEachUsesOnlyThoseAfterIt() {
    eachUsesOnlyLaterOnes(
        "dev.tenet.internal.engine",
        List.of(
            "session",
            "api",
            "migration",
            "commit",
            "drl",
            "transaction",
            "program",
            "javatypes",
            "state",
            "value"));
  }

  @Test
  void eachStageOfTheLanguageUsesOnlyThoseBeforeIt() {
    eachUsesOnlyLaterOnes(
        "dev.tenet.internal.dsl",
        List.of(
            "javagen",
            "catalog",
            "catchment",
            "plan",
            "schema",
            "typing",
            "model",
            "syntax",
            "yaml",
            "source"));
  }

  @Test
  void onlyCommitsAndTheSessionKnowTheStorage() {
    noClasses()
        .that()
        .resideInAPackage(ENGINE)
        .and()
        .resideOutsideOfPackages("..engine.commit", "..engine.session")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(PERSISTENCE)
        .check(TENET);
  }

  @Test
  void aProgramHoldsNoState() {
    noFields()
        .that()
        .areDeclaredInClassesThat()
        .resideInAnyPackage(
            "..engine.program",
            "..engine.program.code",
            "..engine.program.watch",
            "..engine.program.rulebase")
        .should()
        .haveRawType(
            resideInAnyPackage("..engine.state", "..engine.state.work")
                .or(simpleName("ObjectTable"))
                .or(simpleName("ValueIndex")))
        .check(TENET);
  }

  @Test
  void eclipseStoreStaysInPersistence() {
    onlyIn(PERSISTENCE, "org.eclipse.store..", "org.eclipse.serializer..");
  }

  @Test
  void theLibraryLogsOnlyThroughSlf4j() {
    noClasses()
        .that()
        .resideOutsideOfPackage(CLI)
        .should()
        .dependOnClassesThat(
            resideInAPackage("java.util.logging..").or(belongToAnyOf(System.Logger.class)))
        .check(TENET);
  }

  @Test
  void quartzStaysInTimers() {
    onlyIn(TIMERS, "org.quartz..");
  }

  @Test
  void droolsStaysInTheEngineDecisionTablesAndOnePublicClass() {
    noClasses()
        .that()
        .resideOutsideOfPackages(ENGINE, TABLES)
        .and()
        .doNotBelongToAnyOf(Kie.class)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.drools..", "org.kie..")
        .check(TENET);
  }

  @Test
  void noPublicSignatureExposesAnInternalOrThirdPartyType() {
    List<JavaClass> api =
        TENET.stream()
            .filter(resideInAnyPackage(API, TESTKIT_API, CONSOLE_API, KAFKA_API))
            .filter(ArchitectureTest::isVisible)
            .toList();

    assertThat(api)
        .extracting(JavaClass::getSimpleName)
        .contains("Session", "Builder", "VirtualClock");
    assertThat(api)
        .allSatisfy(
            type ->
                assertThat(exposedBy(type))
                    .as(type.getName())
                    .noneMatch(
                        resideOutsideOfPackages(
                            API,
                            TESTKIT_API,
                            CONSOLE_API,
                            KAFKA_API,
                            "java..",
                            "javax.sql",
                            type.isEquivalentTo(Kie.class)
                                ? "org.kie.api.."
                                : type.getPackageName().equals(TESTKIT_API)
                                    ? "org.junit.jupiter.api.."
                                    : API)));
  }

  @Test
  void timeComesOnlyFromTheInjectedClock() {
    assertThat(
            TENET.stream()
                .filter(type -> !type.getName().equals(QUARTZ_BRIDGE))
                .flatMap(type -> type.getCodeUnitAccessesFromSelf().stream())
                .filter(access -> readsSystemTime(access.getTarget()))
                .map(access -> access.getDescription()))
        .isEmpty();
  }

  private static void eachUsesOnlyLaterOnes(String root, List<String> layers) {
    classes()
        .that()
        .resideInAPackage(root + "..")
        .should()
        .resideInAnyPackage(
            layers.stream().map(layer -> root + "." + layer + "..").toArray(String[]::new))
        .check(TENET);
    for (int i = 1; i < layers.size(); i++) {
      noClasses()
          .that()
          .resideInAPackage(root + "." + layers.get(i) + "..")
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(
              layers.subList(0, i).stream()
                  .map(layer -> root + "." + layer + "..")
                  .toArray(String[]::new))
          .check(TENET);
    }
  }

  private static void usesOfTenetOnly(String module, DescribedPredicate<JavaClass> allowed) {
    noClasses()
        .that()
        .resideInAPackage(module)
        .should()
        .dependOnClassesThat(resideInAPackage("dev.tenet..").and(not(allowed)))
        .check(TENET);
  }

  private static void onlyIn(String owner, String... library) {
    noClasses()
        .that()
        .resideOutsideOfPackage(owner)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(library)
        .check(TENET);
  }

  private static boolean readsSystemTime(CodeUnitAccessTarget target) {
    boolean hasClock =
        target.getRawParameterTypes().stream().anyMatch(type -> type.isEquivalentTo(Clock.class));
    return target.getFullName().equals("java.lang.System.currentTimeMillis()")
        || target.getFullName().equals("java.util.Date.<init>()")
        || (target.getOwner().getPackageName().equals("java.time")
            && target.getName().equals("now")
            && !hasClock);
  }

  private static boolean isVisible(HasModifiers element) {
    return element.getModifiers().contains(JavaModifier.PUBLIC)
        || element.getModifiers().contains(JavaModifier.PROTECTED);
  }

  private static Stream<JavaClass> exposedBy(JavaClass type) {
    Stream<JavaClass> parents =
        Stream.concat(type.getSuperclass().stream(), type.getInterfaces().stream())
            .map(JavaType::getAllInvolvedRawTypes)
            .flatMap(Set::stream);
    Stream<JavaClass> members =
        type.getMembers().stream()
            .filter(ArchitectureTest::isVisible)
            .map(JavaMember::getAllInvolvedRawTypes)
            .flatMap(Set::stream);
    return Stream.concat(parents, members)
        .map(JavaClass::getBaseComponentType)
        .filter(each -> !each.isPrimitive());
  }
}
