<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>concord</groupId>
    <artifactId>concord-plugin-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../plugins/parent/pom.xml</relativePath>
  </parent>

  <artifactId>concord-radiometer</artifactId>
  <version>0.2.0</version>
  <name>Radiometer blood-gas analysers and transcutaneous monitors</name>

  <dependencies>
    <dependency>
      <groupId>concord</groupId>
      <artifactId>concord-test-support</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
