<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>concord</groupId>
    <artifactId>concord-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>concord-study</artifactId>
  <name>Concord study</name>
  <description>What a study stores: configuration, ledger, journals, subjects, accounts and archives.</description>

  <properties>
    <!-- Only the optimising compiler hashes passwords quickly. -->
    <test.jvm>-XX:+UseParallelGC</test.jvm>
  </properties>

  <dependencies>
    <dependency>
      <groupId>concord</groupId>
      <artifactId>concord-common</artifactId>
    </dependency>
    <dependency>
      <groupId>org.bouncycastle</groupId>
      <artifactId>bcpg-jdk18on</artifactId>
      <version>1.87</version>
    </dependency>
    <dependency>
      <groupId>concord</groupId>
      <artifactId>concord-test-support</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.google.jimfs</groupId>
      <artifactId>jimfs</artifactId>
      <version>1.3.2</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <!-- The same tests again, on a file system with Windows' rules. -->
          <execution>
            <id>windows-rules</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <reportNameSuffix>windows-rules</reportNameSuffix>
              <systemPropertyVariables>
                <junit.jupiter.tempdir.factory.default>concord.study.internal.folder.WindowsFolders</junit.jupiter.tempdir.factory.default>
              </systemPropertyVariables>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
