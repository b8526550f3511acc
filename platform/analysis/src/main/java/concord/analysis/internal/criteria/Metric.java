package concord.analysis.internal.criteria;

import java.util.EnumSet;

/** What a line of criteria can be about. */
public enum Metric {
  CO_OXIMETRY(Kind.DESIGN),
  SUBJECTS(Kind.DESIGN),
  PAIRS(Kind.DESIGN),
  PAIRS_PER_SUBJECT(Kind.DESIGN),
  LOWEST_REFERENCE(Kind.DESIGN),
  HIGHEST_REFERENCE(Kind.DESIGN),
  RANGE_PERCENT(Kind.DESIGN),
  GROUP_SUBJECTS(Kind.DESIGN),
  GROUP_PERCENT(Kind.DESIGN),
  GROUP_PAIR_PERCENT(Kind.DESIGN),
  ARMS(Kind.PERFORMANCE),
  ARMS_UPPER(Kind.PERFORMANCE),
  BIAS(Kind.PERFORMANCE),
  WIDEST_LIMIT(Kind.PERFORMANCE),
  WIDEST_LIMIT_UPPER(Kind.PERFORMANCE),
  GROUP_DIFFERENCE(Kind.PERFORMANCE),
  GROUP_DIFFERENCE_UPPER(Kind.PERFORMANCE),
  ITA_DIFFERENCE_UPPER(Kind.PERFORMANCE),
  AVAILABILITY_PERCENT(Kind.PERFORMANCE),
  DRIFT_PERCENT(Kind.PERFORMANCE);

  /** Whether a figure tells of the study or of the device. */
  public enum Kind {
    DESIGN,
    PERFORMANCE
  }

  private final Kind kind;

  Metric(Kind kind) {
    this.kind = kind;
  }

  public Kind kind() {
    return kind;
  }

  boolean needsGroups() {
    return name().startsWith("GROUP");
  }

  /** Whether it is a figure of the errors of all subjects together. */
  boolean isOfAllErrors() {
    return EnumSet.of(ARMS, ARMS_UPPER, BIAS, WIDEST_LIMIT, WIDEST_LIMIT_UPPER).contains(this);
  }
}
