package concord.api;

/**
 * The blood that a result was measured on. Of several results for one specimen and channel, only
 * the latest counts, in whichever of the subject's recordings it came: a correction replaces, and a
 * repeat does not add.
 *
 * @param id the same in every report of this specimen and in no other's, and never about the
 *     patient. Its last word is what users type to name it, such as the analyser's sample number
 * @param revision greater for a later report; of equal ones, the last to come counts
 */
public record Specimen(String id, long revision) {
  /** What all samples have but blood gases. */
  public static final Specimen NONE = new Specimen("", 0);

  public boolean isPresent() {
    return !id.isEmpty();
  }
}
