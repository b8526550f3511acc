package concord.spo2.internal;

import concord.api.Settings;

/** The ways of turning light into SpO2 and pulse. */
enum Method {
  ROBUST,
  KIM,
  GOLEMI;

  Analysis begin(Settings settings, Trace trace, Oximetry results) {
    return switch (this) {
      case ROBUST -> new RobustAnalysis(settings, trace, results);
      case KIM -> new KimAnalysis(results);
      case GOLEMI -> new GolemiAnalysis(settings, results);
    };
  }
}
