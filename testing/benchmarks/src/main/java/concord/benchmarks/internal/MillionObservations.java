package concord.benchmarks.internal;

import ca.uhn.fhir.context.FhirContext;
import ca.uhn.fhir.parser.IParser;
import java.io.BufferedReader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hl7.fhir.r4.model.Observation;

/**
 * {@code export fhir} as a whole process, against a warm loop that only has HAPI encode the same
 * Observations.
 */
final class MillionObservations implements Benchmark {
  private static final int COUNT = 1_000_000;
  private static final int AT_A_TIME = 5000;

  @Override
  public String name() {
    return "fhir";
  }

  @Override
  public List<Figure> run(Bench bench) throws Exception {
    Path study =
        bench.study(
            "million",
            "[devices.a]\ndriver = 'table'\ntime = 't'\ncolumns = { spo2 = 's', pulse = 'p' }\n");
    Path table =
        Files.write(
            bench.scratch().resolve("table.csv"),
            Stream.concat(
                    Stream.of("t,s,p"),
                    IntStream.range(0, COUNT / 2)
                        .mapToObj(
                            second -> second + "," + (90 + second % 10) + "," + (60 + second % 31)))
                .toList());
    bench.prepare(
        "import", "--subject", "S1", "--start", "2025-01-01T00:00", "a=" + table, "--study", study);
    Path out = bench.scratch().resolve("fhir");
    double ours =
        bench.concord("-Xmx256m", "export", "fhir", "--out", out, "--study", study).seconds();

    IParser hapi = FhirContext.forR4().newJsonParser();
    long nanos = 0;
    int count = 0;
    try (BufferedReader in = Files.newBufferedReader(out.resolve("Observation.ndjson"));
        Writer copy = Files.newBufferedWriter(bench.scratch().resolve("plain.ndjson"))) {
      for (List<Observation> some = parsed(in, hapi); !some.isEmpty(); some = parsed(in, hapi)) {
        long began = System.nanoTime();
        for (Observation observation : some) {
          copy.append(hapi.encodeResourceToString(observation)).append('\n');
        }
        nanos += System.nanoTime() - began;
        count += some.size();
      }
    }
    return List.of(
        new Figure(
            "%,d Observations with their Provenance, in a heap of 256 MB".formatted(count),
            "%.1f s".formatted(ours),
            "the plain loop took %.1f s".formatted(nanos / 1e9),
            count == COUNT && ours <= nanos / 1e9));
  }

  private static List<Observation> parsed(BufferedReader in, IParser hapi) {
    return in.lines()
        .limit(AT_A_TIME)
        .map(line -> hapi.parseResource(Observation.class, line))
        .toList();
  }
}
