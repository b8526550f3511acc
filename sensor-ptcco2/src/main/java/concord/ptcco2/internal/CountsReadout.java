package concord.ptcco2.internal;

import concord.api.Quantity;
import concord.api.Sample;
import concord.signal.sensor.Averager;
import concord.signal.sensor.Curve;
import concord.signal.table.Header;
import concord.signal.table.Row;
import concord.signal.text.BadLineException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The integrated circuit: a counter and a scaled feedback current for each of the two phases. */
final class CountsReadout implements Readout {
  static final double FULL_COUNTER = 65_535;
  static final List<String> COUNTS = List.of("count1", "count2");
  static final List<String> CURRENTS = List.of("dac1", "dac2");

  private List<Integer> counts = List.of();
  private List<Integer> currents = List.of();

  @Override
  public List<String> wanted() {
    return COUNTS;
  }

  @Override
  public List<Integer> locate(Header header) {
    counts = COUNTS.stream().map(header::index).toList();
    // One current without the other would scale the ratio by a number that nobody meant.
    currents =
        CURRENTS.stream().anyMatch(name -> header.find(name).isPresent())
            ? CURRENTS.stream().map(header::index).toList()
            : List.of();
    return Stream.concat(counts.stream(), currents.stream()).toList();
  }

  @Override
  public Curve read(Row row, Map<Quantity, Double> conditions) throws BadLineException {
    double[] charges = new double[COUNTS.size()];
    boolean atLimit = false;
    for (int phase = 0; phase < charges.length; phase++) {
      double count = row.number(counts.get(phase));
      charges[phase] = count * (currents.isEmpty() ? 1 : row.number(currents.get(phase)));
      atLimit |= count >= FULL_COUNTER || count <= 0 || charges[phase] <= 0;
    }
    return new Curve(charges, atLimit, conditions);
  }

  @Override
  public Result measure(Averager.Mean mean) {
    double[] charges = mean.curve().points();
    if (mean.curve().isSaturated()) {
      return new Result(
          Sample.invalid(Ratios.RATIO, "counter_at_limit", mean.middle()).over(mean.period()),
          Double.NaN);
    }
    return new Result(mean.sample(Ratios.RATIO, charges[0] / charges[1]), charges[0]);
  }
}
