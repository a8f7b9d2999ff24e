import java.io.*;
import java.nio.charset.StandardCharsets;
import java.util.*;
import org.apache.tinkerpop.gremlin.language.grammar.*;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.io.graphson.*;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.*;
import org.apache.tinkerpop.shaded.jackson.databind.ObjectMapper;

/**
 * Runs each line of standard input on a TinkerGraph, and answers with one line: the results as GraphSON, or `!` and an
 * error. The line `clear` empties the graph.
 */
public class Oracle {
  public static void main(String[] args) throws IOException {
    ObjectMapper mapper = GraphSONMapper.build().version(GraphSONVersion.V3_0).addRegistry(TinkerIoRegistryV3.instance())
        .addDefaultXModule(true).create().createMapper();
    BufferedReader input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    PrintStream output = new PrintStream(System.out, true, StandardCharsets.UTF_8);
    GraphTraversalSource g = TinkerGraph.open().traversal();
    for (String line; (line = input.readLine()) != null; ) {
      try {
        List<?> results = new ArrayList<>();
        if (line.equals("clear")) g = TinkerGraph.open().traversal();
        else results = ((Traversal<?, ?>) GremlinQueryParser.parse(line, new GremlinAntlrToJava(g))).toList();
        output.println(mapper.writeValueAsString(results));
      } catch (Exception | StackOverflowError error) {
        output.println("!" + error.toString().replace('\n', ' '));
      }
    }
  }
}
