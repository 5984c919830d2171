<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.omnibat</groupId>
    <artifactId>omnibat</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>omnibat-config</artifactId>
  <description>Typed settings, their files and the systemd unit</description>

  <dependencies>
    <dependency>
      <groupId>com.fasterxml.jackson.dataformat</groupId>
      <artifactId>jackson-dataformat-toml</artifactId>
      <version>${jackson.version}</version>
    </dependency>
  </dependencies>
</project>
