package concord.ptcco2.internal;

import concord.api.Quality;
import concord.api.Quantity;
import concord.api.Sample;
import concord.signal.sensor.Averager;
import concord.signal.sensor.Curve;
import concord.signal.table.Header;
import concord.signal.table.Row;
import concord.signal.text.BadLineException;
import java.util.List;
import java.util.Map;

/** One way in which a board tells how much light came with the LED on, and how much after. */
interface Readout {
  List<String> wanted();

  /** Finds its columns, and gives their indexes. */
  List<Integer> locate(Header header);

  /** What can be averaged of one row. */
  Curve read(Row row, Map<Quantity, Double> conditions) throws BadLineException;

  Result measure(Averager.Mean mean);

  /** A judged sample of the channel {@code ratio}, and the light with the LED on. */
  record Result(Sample ratio, double intensity) {
    static Result none(Averager.Mean mean, String flag) {
      return new Result(
          mean.sample(Ratios.RATIO, Double.NaN).flagged(flag, Quality.MISSING), Double.NaN);
    }
  }
}
