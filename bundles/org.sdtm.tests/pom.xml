<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.sdtm</groupId>
    <artifactId>bundles</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>org.sdtm.tests</artifactId>
  <packaging>eclipse-test-plugin</packaging>

  <dependencies>
    <!-- Orders a parallel build: the tests start this product. -->
    <dependency>
      <groupId>org.sdtm</groupId>
      <artifactId>product</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>target-platform-configuration</artifactId>
        <configuration>
          <!-- Nothing depends on the bundles that only contribute extensions. -->
          <dependency-resolution>
            <extraRequirements>
              <requirement>
                <type>eclipse-feature</type>
                <id>org.sdtm.headless.feature</id>
                <versionRange>0.0.0</versionRange>
              </requirement>
            </extraRequirements>
          </dependency-resolution>
        </configuration>
      </plugin>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-compiler-plugin</artifactId>
        <executions>
          <!-- All of this bundle is test code: no null analysis. -->
          <execution>
            <id>default-compile</id>
            <configuration combine.self="override">
              <useProjectSettings>false</useProjectSettings>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <skip>true</skip>
        </configuration>
      </plugin>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-surefire-plugin</artifactId>
        <version>${tycho.version}</version>
        <configuration>
          <argLine>${test.jvm.options} ${test.jit.options}</argLine>
          <excludedGroups>${excludedGroups}</excludedGroups>
          <systemProperties>
            <sdtm.checkout>${maven.multiModuleProjectDirectory}</sdtm.checkout>
            <sdtm.products>${maven.multiModuleProjectDirectory}/product/target/products</sdtm.products>
            <!-- Only classes that are marked @Subprocesses take the second thread. -->
            <junit.jupiter.execution.parallel.enabled>${test.parallel}</junit.jupiter.execution.parallel.enabled>
            <junit.jupiter.execution.parallel.config.strategy>fixed</junit.jupiter.execution.parallel.config.strategy>
            <junit.jupiter.execution.parallel.config.fixed.parallelism>2</junit.jupiter.execution.parallel.config.fixed.parallelism>
            <junit.jupiter.execution.parallel.config.fixed.max-pool-size>2</junit.jupiter.execution.parallel.config.fixed.max-pool-size>
          </systemProperties>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
