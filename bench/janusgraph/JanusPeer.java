import java.io.FileInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.process.traversal.Order;
import org.apache.tinkerpop.gremlin.server.GremlinServer;
import org.apache.tinkerpop.gremlin.server.Settings;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.janusgraph.core.JanusGraph;
import org.janusgraph.core.JanusGraphFactory;
import org.janusgraph.core.JanusGraphTransaction;
import org.janusgraph.core.schema.JanusGraphManagement;

/**
 * load PROPERTIES VERTICES EDGES KEY [EDGE_LABEL EDGE_KEY]: bulk-loads Gremlin CSV, with an index on KEY and perhaps a
 * vertex-centric one, and prints the time taken. serve YAML: runs Gremlin Server.
 */
public class JanusPeer {
  private static final int ROWS_IN_A_COMMIT = 10_000;
  private static final Map<String, Class<?>> TYPES =
      Map.of("string", String.class, "int", Integer.class, "double", Double.class);

  public static void main(String[] args) {
    try {
      if (args[0].equals("load")) load(args);
      new GremlinServer(Settings.read(args[1])).start().join();
      System.out.println("ready");
    } catch (Exception error) {
      // JanusGraph's own threads would keep the process alive.
      error.printStackTrace();
      for (Throwable cause = error; cause != null; cause = cause.getCause()) System.err.println(cause);
      System.exit(1);
    }
  }

  private static void load(String[] args) throws Exception {
    Properties properties = new Properties();
    properties.load(new FileInputStream(args[1]));
    JanusGraphFactory.Builder builder = JanusGraphFactory.build();
    properties.forEach((key, value) -> builder.set((String) key, value));
    long readingNanos = -System.nanoTime();
    List<String[]> vertices = read(args[2]);
    List<String[]> edges = read(args[3]);
    readingNanos += System.nanoTime();
    JanusGraph graph = builder.open();
    declare(graph, vertices, edges, args);

    long startNanos = System.nanoTime() - readingNanos;
    Map<String, Object> ids = new ConcurrentHashMap<>();
    String[] vertexHeader = vertices.get(0);
    inBatches(graph, vertices, (transaction, row) -> {
      Vertex vertex = transaction.addVertex(row[1]);
      fill(vertex, vertexHeader, row);
      ids.put(row[0], vertex.id());
    });
    String[] edgeHeader = edges.get(0);
    int from = List.of(edgeHeader).indexOf("~from");
    inBatches(graph, edges, (transaction, row) -> {
      Vertex out = transaction.getVertex(ids.get(row[from]));
      fill(out.addEdge(row[from + 2], transaction.getVertex(ids.get(row[from + 1]))), edgeHeader, row);
    });
    graph.close();
    System.out.println("loaded in ms: " + (System.nanoTime() - startNanos) / 1e6);
    System.exit(0);
  }

  private static List<String[]> read(String path) throws Exception {
    List<String[]> rows = new ArrayList<>();
    for (String line : Files.readAllLines(Path.of(path))) {
      // A comma separates cells where an even number of quotes follows it.
      String[] cells = line.split(line.contains("\"") ? ",(?=(?:[^\"]*\"[^\"]*\")*[^\"]*$)" : ",", -1);
      for (int at = 0; at < cells.length; at++) {
        if (cells[at].startsWith("\"")) cells[at] = cells[at].substring(1, cells[at].length() - 1).replace("\"\"", "\"");
      }
      rows.add(cells);
    }
    return rows;
  }

  private static void declare(JanusGraph graph, List<String[]> vertices, List<String[]> edges, String[] args) {
    JanusGraphManagement schema = graph.openManagement();
    for (List<String[]> rows : List.of(vertices, edges)) {
      for (String column : rows.get(0)) {
        String[] parts = column.split(":");
        if (parts.length == 2) schema.makePropertyKey(parts[0]).dataType(TYPES.get(parts[1])).make();
      }
      int label = List.of(rows.get(0)).indexOf("~label");
      rows.stream().skip(1).map(row -> row[label]).distinct().forEach(name -> {
        if (rows == vertices) schema.makeVertexLabel(name).make();
        else schema.makeEdgeLabel(name).make();
      });
    }
    schema.buildIndex("byKey", Vertex.class).addKey(schema.getPropertyKey(args[4])).buildCompositeIndex();
    if (args.length > 5) {
      schema.buildEdgeIndex(schema.getEdgeLabel(args[5]), "byEdgeKey", Direction.BOTH, Order.desc, schema.getPropertyKey(args[6]));
    }
    schema.commit();
  }

  private static void inBatches(JanusGraph graph, List<String[]> rows, BiConsumer<JanusGraphTransaction, String[]> add) {
    IntStream batches = IntStream.rangeClosed(0, rows.size() / ROWS_IN_A_COMMIT);
    // On BerkeleyDB, large concurrent transactions only wait for each other's locks.
    (graph.configuration().getString("storage.backend").equals("cql") ? batches.parallel() : batches).forEach(batch -> {
      JanusGraphTransaction transaction =
          graph.buildTransaction().enableBatchLoading().checkExternalVertexExistence(false).start();
      int end = Math.min(rows.size(), (batch + 1) * ROWS_IN_A_COMMIT);
      for (int at = Math.max(1, batch * ROWS_IN_A_COMMIT); at < end; at++) add.accept(transaction, rows.get(at));
      transaction.commit();
    });
  }

  private static void fill(Element element, String[] header, String[] row) {
    for (int at = 0; at < header.length; at++) {
      int colon = header[at].indexOf(':');
      if (colon < 0 || row[at].isEmpty()) continue;
      Object value = row[at];
      if (header[at].endsWith(":int")) value = Integer.valueOf(row[at]);
      if (header[at].endsWith(":double")) value = Double.valueOf(row[at]);
      element.property(header[at].substring(0, colon), value);
    }
  }
}
