<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>concord</groupId>
    <artifactId>concord-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>concord-plugin-parent</artifactId>
  <packaging>pom</packaging>
  <name>Concord plugin parent</name>

  <dependencies>
    <dependency>
      <groupId>concord</groupId>
      <artifactId>concord-api</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>concord</groupId>
      <artifactId>concord-signal</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.component.annotations</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>concord</groupId>
      <artifactId>concord-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-maven-plugin</artifactId>
        <configuration>
          <!-- JSpecify is for the compiler alone. A bnd file would not reach plugins built elsewhere. -->
          <bnd>Import-Package: !org.jspecify.*, *</bnd>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- Small, so that a decoder which keeps its input fails the test kit. -->
          <argLine>@{coverage.agent} ${test.jvm} -Xmx128m</argLine>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifestFile>${project.build.outputDirectory}/META-INF/MANIFEST.MF</manifestFile>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
