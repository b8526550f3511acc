<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>concord</groupId>
    <artifactId>concord-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>concord-exchange</artifactId>
  <name>Concord exchange</name>
  <description>What leaves a study: tables, exporters and pushes.</description>

  <dependencies>
    <dependency>
      <groupId>concord</groupId>
      <artifactId>concord-analysis</artifactId>
    </dependency>
    <dependency>
      <groupId>concord</groupId>
      <artifactId>concord-test-support</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
