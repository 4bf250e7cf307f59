package dev.tenet.spring;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

class BoundariesTest {
  private static final JavaClasses STARTER = new ClassFileImporter().importPath("target/classes");

  @Test
  void theStarterUsesOnlyTenetsPublicApi() {
    noClasses()
        .should()
        .dependOnClassesThat(
            resideInAPackage("dev.tenet..internal..")
                .and(not(resideInAPackage("dev.tenet.internal.spring.."))))
        .check(STARTER);
  }

  @Test
  void optionalLibrariesStayInTheirPackages() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..spring.optional", "..spring.test")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "io.micrometer..",
            "org.springframework.security..",
            "org.springframework.http..",
            "org.springframework.web..",
            "org.springframework..test..",
            "org.junit..",
            "dev.tenet.console",
            "dev.tenet.testkit")
        .check(STARTER);
  }
}
