<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>strclean</groupId>
    <artifactId>strclean</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>integer-extractor</artifactId>

  <dependencies>
    <dependency>
      <groupId>strclean</groupId>
      <artifactId>instrumenter</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
