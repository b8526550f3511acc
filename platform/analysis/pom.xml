<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>concord</groupId>
    <artifactId>concord-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>concord-analysis</artifactId>
  <name>Concord analysis</name>
  <description>From samples to findings: timing, the H2 index, pairing, criteria, bench figures and calibration.</description>

  <dependencies>
    <dependency>
      <groupId>concord</groupId>
      <artifactId>concord-study</artifactId>
    </dependency>
    <dependency>
      <groupId>concord</groupId>
      <artifactId>concord-agreement</artifactId>
    </dependency>
    <dependency>
      <groupId>com.h2database</groupId>
      <artifactId>h2</artifactId>
      <version>2.3.232</version>
    </dependency>
    <dependency>
      <groupId>concord</groupId>
      <artifactId>concord-test-support</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
