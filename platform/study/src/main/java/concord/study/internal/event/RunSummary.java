package concord.study.internal.event;

import concord.study.internal.journal.Processing;

/** A finished processing run, and the hash of its sample file. */
public record RunSummary(Processing processing, String sha256, Tally tally) {}
