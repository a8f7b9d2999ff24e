<project xmlns="http://maven.apache.org/POM/4.0.0">
  <!-- Only a list of jars, from which the benchmark starts a Cassandra process. -->
  <modelVersion>4.0.0</modelVersion>
  <groupId>shardwalk</groupId>
  <artifactId>cassandra-peer</artifactId>
  <version>0</version>
  <dependencies>
    <dependency>
      <groupId>org.apache.cassandra</groupId>
      <artifactId>cassandra-all</artifactId>
      <version>5.0.9</version>
    </dependency>
  </dependencies>
</project>
