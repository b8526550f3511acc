package concord.analysis.internal.pairing;

import concord.analysis.internal.series.Track;
import java.util.List;

/** Makes the candidates of one recording. Any lag has been taken off the test's times. */
public interface Pairing {
  List<Candidate> pair(Track tests, Track references);
}
