<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>example</groupId>
  <artifactId>notes</artifactId>
  <version>1</version>

  <dependencies>
    <dependency>
      <groupId>dev.typer</groupId>
      <artifactId>typer-core</artifactId>
      <version>0.2.0</version>
    </dependency>
  </dependencies>
</project>
