<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.driftbound</groupId>
    <artifactId>driftbound-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>driftbound-simd</artifactId>
  <description>The row kernel on the incubating Vector API.</description>

  <dependencies>
    <dependency>
      <groupId>io.driftbound</groupId>
      <artifactId>driftbound-domain</artifactId>
    </dependency>
    <dependency>
      <groupId>io.driftbound</groupId>
      <artifactId>driftbound-standard</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.driftbound</groupId>
      <artifactId>driftbound-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <properties>
    <!-- javac always warns of an incubating module, and JDK 17 has no switch for that warning. -->
    <warnings.flag>-Xlint:all,-processing,-serial,-path</warnings.flag>
  </properties>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <compilerArgs combine.children="append">
            <arg>--add-modules=jdk.incubator.vector</arg>
            <arg>${adapters.flag}</arg>
          </compilerArgs>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
