<project xmlns="http://maven.apache.org/POM/4.0.0">
  <!-- Only a list of jars: the Java programs of the tests run straight from their source. -->
  <modelVersion>4.0.0</modelVersion>
  <groupId>shardwalk</groupId>
  <artifactId>test-classpath</artifactId>
  <version>0</version>
  <dependencies>
    <dependency>
      <groupId>org.apache.tinkerpop</groupId>
      <artifactId>gremlin-driver</artifactId>
      <version>${tinkerpop.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.tinkerpop</groupId>
      <artifactId>tinkergraph-gremlin</artifactId>
      <version>${tinkerpop.version}</version>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>1.7.36</version>
    </dependency>
  </dependencies>
</project>
