package concord.api;

/**
 * Input that a decoder could not use.
 *
 * @param reason a short phrase. Rejections are counted by it and it is stored outside the raw
 *     journal, so it must not quote the input, which may name a patient
 * @param line counted from 1; 0 in a format without lines
 */
public record Rejection(String reason, long line) {

  /** A rejection in a format without lines. */
  public static Rejection of(String reason) {
    return new Rejection(reason, 0);
  }
}
