package concord.client.exchange;

/**
 * What a merge brought in.
 *
 * @param title of the other site's study
 * @param changed false if all of the archive was here already
 */
public record MergeResult(String title, boolean changed, int newSubjects, int newRecordings) {}
