<project xmlns="http://maven.apache.org/POM/4.0.0">
  <!-- Only a list of jars: JanusPeer.java runs straight from its source. -->
  <modelVersion>4.0.0</modelVersion>
  <groupId>shardwalk</groupId>
  <artifactId>janusgraph-peer</artifactId>
  <version>0</version>
  <dependencies>
    <dependency>
      <groupId>org.janusgraph</groupId>
      <artifactId>janusgraph-server</artifactId>
      <version>1.1.0</version>
    </dependency>
    <dependency>
      <groupId>org.janusgraph</groupId>
      <artifactId>janusgraph-cql</artifactId>
      <version>1.1.0</version>
    </dependency>
    <dependency>
      <groupId>org.janusgraph</groupId>
      <artifactId>janusgraph-berkeleyje</artifactId>
      <version>1.1.0</version>
    </dependency>
    <dependency>
      <!-- Left to itself, Maven picks an older release than JanusGraph's configuration library needs. -->
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-lang3</artifactId>
      <version>3.18.0</version>
    </dependency>
  </dependencies>
</project>
