<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0"
          xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>distribution</id>
  <formats>
    <format>zip</format>
    <format>tar.gz</format>
  </formats>

  <!-- The launchers are at the top, as in a clone, so that the manual's commands work in both. -->
  <files>
    <file>
      <source>src/dist/tenet</source>
      <fileMode>0755</fileMode>
      <lineEnding>unix</lineEnding>
    </file>
    <file>
      <source>src/dist/tenet.cmd</source>
      <lineEnding>windows</lineEnding>
    </file>
    <file>
      <source>${project.build.directory}/tenet.jar</source>
      <outputDirectory>lib</outputDirectory>
    </file>
  </files>

  <fileSets>
    <fileSet>
      <directory>${project.basedir}/..</directory>
      <outputDirectory/>
      <includes>
        <include>*.md</include>
        <include>LICENSE</include>
        <include>docs/**</include>
        <include>json-schema/**</include>
        <include>sample-schemas/**</include>
      </includes>
      <excludes>
        <exclude>**/src/test/**</exclude>
        <exclude>**/pom.xml</exclude>
        <exclude>**/target/**</exclude>
      </excludes>
    </fileSet>
  </fileSets>
</assembly>
