package concord.api.export;

import java.util.List;

/** The finished recordings of a study. It holds no raw bytes and no names of people. */
public interface StudyData {

  /** Unique across machines, and never changed. */
  String id();

  String title();

  /** In the order in which they entered the study. */
  List<DeviceData> devices();
}
