package concord.client.capture;

import concord.client.recording.RecordingInfo;
import java.util.List;

/**
 * What came of importing a list of files.
 *
 * @param enrolled the codes of the subjects that it enrolled
 * @param filesAlreadyImported the rows that were passed over, since the study has their files
 */
public record ListImportResult(
    List<RecordingInfo> recordings, List<String> enrolled, int filesAlreadyImported) {}
