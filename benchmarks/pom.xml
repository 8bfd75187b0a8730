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

  <artifactId>driftbound-benchmarks</artifactId>
  <description>Speed and memory, beside peers.</description>

  <dependencies>
    <dependency>
      <groupId>io.driftbound</groupId>
      <artifactId>driftbound-cli</artifactId>
    </dependency>
    <dependency>
      <groupId>io.driftbound</groupId>
      <artifactId>driftbound-standard</artifactId>
    </dependency>
    <dependency>
      <groupId>io.driftbound</groupId>
      <artifactId>driftbound-simd</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
  </dependencies>

  <build>
    <finalName>benchmarks</finalName>
  </build>
</project>
