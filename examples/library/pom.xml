<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <!-- The parent only brings the tests and linters; a project of your own needs just the dependency. -->
  <parent>
    <groupId>org.ruingrid</groupId>
    <artifactId>ruingrid-parent</artifactId>
    <version>0.3.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>ruingrid-library-example</artifactId>
  <description>The solvers as a plain library.</description>

  <properties>
    <!-- No JVM option is needed: without the vector module, the solvers use their scalar loops. -->
    <argLine>-ea</argLine>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.ruingrid</groupId>
      <artifactId>ruingrid-solvers</artifactId>
      <version>0.3.0</version>
    </dependency>
  </dependencies>
</project>
