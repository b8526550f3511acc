package concord.benchmarks.internal;

import concord.signal.decay.Decay;
import concord.signal.decay.DecayFitter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * What JMH times for {@link DecayFits}: one fit, with its standard error, of each curve in turn.
 */
@State(Scope.Thread)
public class DecayFitsJmh {
  @Param("")
  public String file = "";

  private final DecayFitter fitter = DecayFitter.every(2);
  private List<double[]> curves = List.of();
  private int next;

  @Setup
  public void read() throws IOException {
    List<String> lines = Files.readAllLines(Path.of(file));
    int first = List.of(lines.get(0).split(",", -1)).indexOf("y0");
    curves =
        lines.stream()
            .skip(1)
            .map(
                line ->
                    Stream.of(line.split(",", -1))
                        .skip(first)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
            .toList();
  }

  @org.openjdk.jmh.annotations.Benchmark
  public Decay fit() {
    next = (next + 1) % curves.size();
    return fitter.levenbergMarquardt(curves.get(next)).orElseThrow();
  }
}
