package concord.study.internal.event;

import static java.util.stream.Collectors.joining;

import concord.common.internal.text.Format;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The counts from decoding one device's bytes.
 *
 * @param accepted messages, headers and comments included
 * @param rejections the count for each reason
 * @param failures how often the decoder threw or hung
 * @param simulated whether the bytes said that a simulator made them
 * @param specimens the latest revision of each, by id
 */
public record Tally(
    long accepted,
    Map<String, Long> rejections,
    long samples,
    long goodSamples,
    int failures,
    @Nullable String serialNumber,
    boolean simulated,
    Map<String, Long> specimens) {

  public long rejected() {
    return rejections.values().stream().mapToLong(Long::longValue).sum();
  }

  /** Such as "wrong checksum (2); a value is not a number (1)", commonest first. */
  public String reasons() {
    return rejections.entrySet().stream()
        .sorted(
            Map.Entry.<String, Long>comparingByValue()
                .reversed()
                .thenComparing(Map.Entry.comparingByKey()))
        .map(reason -> reason.getKey() + " (" + Format.number(reason.getValue()) + ")")
        .collect(joining("; "));
  }
}
