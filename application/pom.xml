<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.driftbound</groupId>
    <artifactId>driftbound-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>driftbound-application</artifactId>
  <description>The use cases, their wiring and the entry point.</description>

  <dependencies>
    <dependency>
      <groupId>io.driftbound</groupId>
      <artifactId>driftbound-tables</artifactId>
    </dependency>
    <dependency>
      <groupId>io.driftbound</groupId>
      <artifactId>driftbound-bounds</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.inject</groupId>
      <artifactId>guice</artifactId>
    </dependency>
    <!-- Guice's own, older Guava makes JDK 24 and later warn. Naming ours passes it on to users. -->
    <dependency>
      <groupId>com.google.guava</groupId>
      <artifactId>guava</artifactId>
    </dependency>
    <dependency>
      <groupId>com.typesafe</groupId>
      <artifactId>config</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
    <dependency>
      <groupId>io.driftbound</groupId>
      <artifactId>driftbound-standard</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.driftbound</groupId>
      <artifactId>driftbound-simd</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <resource>
        <directory>src/main/filtered</directory>
        <filtering>true</filtering>
      </resource>
    </resources>
  </build>
</project>
