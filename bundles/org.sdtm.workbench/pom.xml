<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.sdtm</groupId>
    <artifactId>bundles</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>org.sdtm.workbench</artifactId>
  <packaging>eclipse-plugin</packaging>
  <build>
    <!-- The wizards offer the examples, also in a package. -->
    <resources>
      <resource>
        <directory>../../examples</directory>
        <includes>
          <include>**/*.toml</include>
        </includes>
        <excludes>
          <exclude>plugin/**</exclude>
        </excludes>
        <targetPath>examples</targetPath>
      </resource>
      <!-- Help shows the manual, whose table of examples also gives the gallery its groups. -->
      <resource>
        <directory>../..</directory>
        <includes>
          <include>README.md</include>
          <include>docs/**</include>
        </includes>
      </resource>
    </resources>
  </build>
</project>
