import static org.apache.tinkerpop.gremlin.process.traversal.AnonymousTraversalSource.traversal;

import java.math.BigDecimal;
import java.net.URI;
import java.time.OffsetDateTime;
import java.util.*;
import java.util.stream.*;
import org.apache.tinkerpop.gremlin.driver.*;
import org.apache.tinkerpop.gremlin.driver.exception.ResponseException;
import org.apache.tinkerpop.gremlin.driver.remote.DriverRemoteConnection;
import org.apache.tinkerpop.gremlin.process.traversal.*;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.*;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.*;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.LazyBarrierStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.verification.ReadOnlyStrategy;
import org.apache.tinkerpop.gremlin.structure.*;
import org.apache.tinkerpop.gremlin.structure.io.graphson.*;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerIoRegistryV3;
import org.apache.tinkerpop.gremlin.util.*;
import org.apache.tinkerpop.gremlin.util.ser.*;

/** Uses a router through the stock Java driver. Arguments: URL, user, password. */
public class Check {
  static void expect(Object actual, Object expected) {
    if (!Objects.equals(actual, expected)) throw new AssertionError("expected " + expected + ", but got " + actual);
  }

  static int statusOf(Runnable action) {
    try {
      action.run();
      return 200;
    } catch (RuntimeException error) {
      for (Throwable cause = error; cause != null; cause = cause.getCause()) {
        if (cause instanceof ResponseException response) return response.getResponseStatusCode().getValue();
      }
      throw error;
    }
  }

  static void values(GraphTraversalSource g) {
    Object date = Gremlin.version().startsWith("3.7") ? new Date(1234L) : OffsetDateTime.parse("2024-02-29T12:30+05:30");
    List<Object> values = List.of(
        9007199254740993L, 1, 1.0, 0.1f, (short) 2, (byte) 3, new BigDecimal("1.50"), UUID.randomUUID(), date, "é😀",
        'c', Set.of(1), Map.of("k", List.of(true)));
    for (Object value : values) {
      Object id = g.addV("value").property("v", value).id().next();
      expect(g.V(id).values("v").next(), value);
    }
    g.V().drop().iterate();
  }

  static void readsAndWrites(GraphTraversalSource g) {
    Vertex ada = g.addV("person").property("name", "Ada", "source", "book").next();
    Vertex bob = g.mergeV(Map.of(T.label, "person", "name", "Bob"))
        .option(Merge.onCreate, Map.of("n", VertexProperty.Cardinality.list(2))).next();
    Edge edge = g.addE("knows").from(ada).to(bob).property("since", 2020).next();

    expect(g.V(ada.id()).next().property("name").value("source"), "book");
    expect(g.with("materializeProperties", "tokens").V(ada).next().keys(), Set.of());
    expect(g.E(edge.id()).next().inVertex(), bob);
    expect(g.V().properties().toList().size(), 3);
    expect(g.V().has("name", TextP.regex("^A").or(P.within("x", "y"))).out().path().next().objects(), List.of(ada, bob));
    expect(g.V().groupCount().by(T.label).next(), Map.of("person", 2L));
    expect(g.V().out().tree().by("name").next(), Map.of("Ada", Map.of("Bob", Map.of())));
    expect(((Graph) g.E().subgraph("s").cap("s").next()).traversal().V().out().values("name").toList(), List.of("Bob"));
    expect(g.V().out().profile().next().getMetrics().isEmpty(), false);
    List<Integer> many = IntStream.range(0, 5000).boxed().toList();
    expect(g.inject(many).unfold().toList(), many);
  }

  @SuppressWarnings("unchecked")
  static void strategies(GraphTraversalSource g) {
    expect(g.withStrategies(SubgraphStrategy.build().vertices(__.has("name", "Bob")).create()).V().count().next(), 1L);
    expect(g.withStrategies(PartitionStrategy.build().partitionKey("name").readPartitions("Bob").create()).V().count().next(), 1L);
    expect(g.withoutStrategies(LazyBarrierStrategy.class).V().count().next(), 2L);
    expect(statusOf(() -> g.withStrategies(ReadOnlyStrategy.instance()).addV().iterate()), 500);
    expect(statusOf(() -> g.V().fail("no").iterate()), 595);
    expect(statusOf(() -> g.with("evaluationTimeout", 50L).V().repeat(__.both()).until(__.has("no")).toList()), 598);
  }

  static void transactions(GraphTraversalSource g) {
    for (long kept : new long[] {0, 2}) {
      Transaction tx = g.tx();
      GraphTraversalSource inside = tx.begin();
      inside.addV("draft").addV("draft").iterate();
      expect(inside.V().hasLabel("draft").count().next(), 2L);
      expect(g.V().hasLabel("draft").count().next(), 0L);
      if (kept == 0) tx.rollback();
      else tx.commit();
      expect(g.V().hasLabel("draft").count().next(), kept);
    }
  }

  static void scripts(Cluster cluster) {
    Client client = cluster.connect();
    expect(client.submit("g.V().has('name', who).values('n')", Map.of("who", "Bob")).one().getInt(), 2);
    expect(statusOf(() -> client.submit("g.V(").all().join()), 597);
    Client session = cluster.connect(UUID.randomUUID().toString());
    session.submit("v = g.addV('note').next()").all().join();
    session.submit("g.V(v).property('text', 'hi').iterate(); g.tx().commit()").all().join();
    expect(client.submit("g.V().hasLabel('note').values('text')").one().getString(), "hi");
  }

  public static void main(String[] args) throws Exception {
    URI url = URI.create(args[0]);
    GraphSONMapper.Builder json = GraphSONMapper.build().addRegistry(TinkerIoRegistryV3.instance()).addDefaultXModule(true);
    for (MessageSerializer<?> wire : List.of(new GraphBinaryMessageSerializerV1(), new GraphSONMessageSerializerV3(json))) {
      Cluster cluster = Cluster.build(url.getHost()).port(url.getPort()).credentials(args[1], args[2]).serializer(wire).create();
      try {
        GraphTraversalSource g = traversal().withRemote(DriverRemoteConnection.using(cluster, "g"));
        g.V().drop().iterate();
        values(g);
        readsAndWrites(g);
        strategies(g);
        transactions(g);
        scripts(cluster);
      } finally {
        cluster.close();
      }
    }
  }
}
