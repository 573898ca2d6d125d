<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.ruingrid</groupId>
    <artifactId>ruingrid-parent</artifactId>
    <version>0.3.0</version>
  </parent>
  <artifactId>ruingrid-worker</artifactId>
  <description>Pulls jobs, solves them and returns the results.</description>

  <dependencies>
    <dependency>
      <groupId>org.ruingrid</groupId>
      <artifactId>ruingrid-protocol</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.typesafe.akka</groupId>
      <artifactId>akka-actor-testkit-typed_2.13</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
