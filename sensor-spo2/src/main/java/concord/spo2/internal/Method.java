package concord.spo2.internal;

import concord.api.DeviceTime;

/** The ways of turning light into SpO2 and pulse. */
enum Method {
  KIM;

  /** An analysis of one unbroken stretch of signal that begins at the given time. */
  Analysis begin(DeviceTime start, Oximetry results) {
    return new KimAnalysis(start, results);
  }
}
