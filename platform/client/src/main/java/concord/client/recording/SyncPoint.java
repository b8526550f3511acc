package concord.client.recording;

/**
 * When a device's clock showed one time, it was really another.
 *
 * @param shown read in the device's time zone
 * @param actual read in the study's time zone
 */
public record SyncPoint(Moment shown, Moment actual) {}
