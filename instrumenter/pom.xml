<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>strclean</groupId>
    <artifactId>strclean</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>instrumenter</artifactId>

  <dependencies>
    <dependency>
      <groupId>io.joern</groupId>
      <artifactId>eclipse-cdt-core</artifactId>
      <version>9.2.100.202507101054+1</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-exec</artifactId>
      <version>1.5.0</version>
    </dependency>
  </dependencies>
</project>
