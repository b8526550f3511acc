package concord.benchmarks.internal;

import java.util.List;

/** One measurement, with its baseline from the same run. */
interface Benchmark {
  String name();

  List<Figure> run(Bench bench) throws Exception;

  /** A measured figure, what it is held against, and whether it meets its target. */
  record Figure(String what, String measured, String against, boolean met) {}
}
