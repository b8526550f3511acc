package concord.core.internal.align;

import concord.core.internal.store.Candidate;
import java.util.List;

/** Makes the candidates of one sitting. Any lag has been taken off the test's times. */
interface Pairing {
  List<Candidate> pair(Track tests, Track references);
}
