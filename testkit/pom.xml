<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.tenet</groupId>
    <artifactId>tenet-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>tenet-testkit</artifactId>
  <description>Scenarios, the virtual clock and JUnit 5 support.</description>

  <dependencies>
    <dependency>
      <groupId>dev.tenet</groupId>
      <artifactId>tenet-engine</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.tenet</groupId>
      <artifactId>tenet-rules-dsl</artifactId>
    </dependency>
    <dependency>
      <!-- Those who use the JUnit support bring their own version. -->
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter-api</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- A test counts temporary folders, so it needs a place that no other process uses. -->
          <argLine>${test.jit} "-Djava.io.tmpdir=${project.build.directory}"</argLine>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
