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

  <artifactId>tenet-persistence</artifactId>
  <description>The commit log, and checkpoints in Eclipse Store.</description>

  <dependencies>
    <dependency>
      <groupId>org.eclipse.store</groupId>
      <artifactId>storage</artifactId>
      <version>${eclipse-store.version}</version>
    </dependency>
    <dependency>
      <groupId>org.eclipse.store</groupId>
      <artifactId>afs-nio</artifactId>
      <version>${eclipse-store.version}</version>
    </dependency>
    <dependency>
      <groupId>org.eclipse.serializer</groupId>
      <artifactId>afs</artifactId>
      <version>${eclipse-store.version}</version>
    </dependency>
    <dependency>
      <groupId>org.eclipse.serializer</groupId>
      <artifactId>base</artifactId>
      <version>${eclipse-store.version}</version>
    </dependency>
    <dependency>
      <groupId>org.eclipse.serializer</groupId>
      <artifactId>persistence</artifactId>
      <version>${eclipse-store.version}</version>
    </dependency>
    <dependency>
      <groupId>org.eclipse.serializer</groupId>
      <artifactId>persistence-binary</artifactId>
      <version>${eclipse-store.version}</version>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
  </dependencies>
</project>
