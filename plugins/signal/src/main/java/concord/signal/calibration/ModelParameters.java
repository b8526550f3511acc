package concord.signal.calibration;

import concord.api.CalibrationException;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Reads the parameters of a calibration, which a user may have edited. */
public final class ModelParameters {
  private final Map<String, Double> values;
  private final Set<String> read = new HashSet<>();

  public ModelParameters(Map<String, Double> values) {
    this.values = values;
  }

  public boolean has(String name) {
    return values.containsKey(name);
  }

  public double get(String name) {
    return get(name, -Double.MAX_VALUE, Double.MAX_VALUE);
  }

  public double atLeastZero(String name) {
    return get(name, 0, Double.MAX_VALUE);
  }

  /** A parameter that must lie within inclusive bounds. */
  public double get(String name, double low, double high) {
    Double value = values.get(name);
    if (value == null) {
      throw new CalibrationException("the parameter " + name + " is missing");
    }
    if (!(value >= low && value <= high)) {
      throw new CalibrationException("the parameter " + name + " cannot be " + value);
    }
    read.add(name);
    return value;
  }

  /** Call this last: a misspelt optional parameter would otherwise be ignored in silence. */
  public void refuseUnread() {
    for (String name : values.keySet()) {
      if (!read.contains(name)) {
        throw new CalibrationException("the model has no use for the parameter " + name);
      }
    }
  }
}
