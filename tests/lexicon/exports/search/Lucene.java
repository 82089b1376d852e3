import java.io.*;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.*;
import javax.xml.stream.*;
import org.apache.lucene.analysis.*;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.document.*;
import org.apache.lucene.index.*;
import org.apache.lucene.search.*;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.util.QueryBuilder;

/**
 * Runs a Solr field type in Lucene: java Lucene.java FIELD_TYPE.xml
 *
 * <p>It first prints the CPU seconds and the megabytes of heap that loading took. Then it answers
 * each line of input. "terms TAB text" gives the terms of a query, and "words TAB query TAB
 * text..." the score of each text. With "phrase" for "words", the query is a phrase.
 */
class Lucene {
  public static void main(String[] arguments) throws Exception {
    var out = new PrintStream(System.out, true, StandardCharsets.UTF_8);
    var clock = ManagementFactory.getThreadMXBean();
    long heap = usedHeap(), start = clock.getCurrentThreadCpuTime();
    var analyzers = load(Path.of(arguments[0]).toAbsolutePath());
    double seconds = (clock.getCurrentThreadCpuTime() - start) / 1e9;
    out.printf(Locale.ROOT, "%.1f s, %.1f MB%n", seconds, (usedHeap() - heap) / 1e6);

    var in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    var queries = new QueryBuilder(analyzers.get("query"));
    for (String line; (line = in.readLine()) != null; ) {
      var fields = List.of(line.split("\t"));
      String kind = fields.get(0), text = fields.get(1);
      if (kind.equals("terms")) {
        out.println(terms(analyzers.get("query"), text));
        continue;
      }
      Query query = kind.equals("phrase")
          ? queries.createPhraseQuery("text", text) : queries.createBooleanQuery("text", text);
      out.println(scores(analyzers.get("index"), query, fields.subList(2, fields.size())));
    }
  }

  static Map<String, Analyzer> load(Path file) throws Exception {
    var xml = XMLInputFactory.newFactory().createXMLStreamReader(new FileInputStream(file.toFile()));
    var builders = new HashMap<String, CustomAnalyzer.Builder>();
    CustomAnalyzer.Builder current = null;
    while (xml.hasNext()) {
      if (xml.next() != XMLStreamConstants.START_ELEMENT) continue;
      var options = new HashMap<String, String>();
      for (int at = 0; at < xml.getAttributeCount(); at++)
        options.put(xml.getAttributeLocalName(at), xml.getAttributeValue(at));
      String element = xml.getLocalName(), name = options.remove("name");
      if (element.equals("analyzer"))
        builders.put(options.get("type"), current = CustomAnalyzer.builder(file.getParent()));
      if (element.equals("charFilter")) current.addCharFilter(name, options);
      if (element.equals("tokenizer")) current.withTokenizer(name, options);
      if (element.equals("filter")) current.addTokenFilter(name, options);
    }
    return Map.of("index", builders.get("index").build(), "query", builders.get("query").build());
  }

  static String terms(Analyzer analyzer, String text) throws IOException {
    var found = new StringJoiner(" ");
    try (TokenStream tokens = analyzer.tokenStream("text", text)) {
      var term = tokens.addAttribute(CharTermAttribute.class);
      for (tokens.reset(); tokens.incrementToken(); ) found.add(term.toString());
      tokens.end();
    }
    return found.toString();
  }

  static String scores(Analyzer analyzer, Query query, List<String> texts) throws IOException {
    var withOffsets = new FieldType(TextField.TYPE_NOT_STORED); // Lucene checks their order
    withOffsets.setIndexOptions(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS_AND_OFFSETS);
    var scores = new float[texts.size()];
    try (var index = new IndexWriter(new ByteBuffersDirectory(), new IndexWriterConfig(analyzer))) {
      for (String text : texts) index.addDocument(List.of(new Field("text", text, withOffsets)));
      var searcher = new IndexSearcher(DirectoryReader.open(index));
      for (ScoreDoc hit : searcher.search(query, scores.length).scoreDocs) scores[hit.doc] = hit.score;
    }
    return Arrays.toString(scores);
  }

  static long usedHeap() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
