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

  <artifactId>tenet-cluster-tests</artifactId>
  <description>Tests of several instances on real servers; not shipped.</description>

  <dependencies>
    <dependency>
      <groupId>dev.tenet</groupId>
      <artifactId>tenet-engine</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.tenet</groupId>
      <artifactId>tenet-persistence</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.tenet</groupId>
      <artifactId>tenet-postgres</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.tenet</groupId>
      <artifactId>tenet-testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.tenet</groupId>
      <artifactId>tenet-test-servers</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.tenet</groupId>
      <artifactId>tenet-cli</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.postgresql</groupId>
      <artifactId>postgresql</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
